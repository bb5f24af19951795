import { describe, expect, it } from 'vitest';
import { SENSOR_CASES, trainCase } from '../../../bench/accuracy/sensor-cases.ts';
import { hasRealData } from '../../support/real-data.ts';

function expectHonestBand({ coverage }) {
  expect(coverage).toBeGreaterThanOrEqual(0.88);
  expect(coverage).toBeLessThanOrEqual(0.99);
}

describe.skipIf(!hasRealData)('auto on public data', () => {
  it.each([
    ['ph', 0.85, { every: 1, late: 1 }],
    ['h2s', 0.42, { every: 10, late: 8 }],
    ['so2', 0.75, { every: 10, late: 8 }],
  ])('predicts %s from the inputs alone', (name, floor, labs) => {
    const { score } = trainCase(SENSOR_CASES[name]);
    expect(score(null).r2).toBeGreaterThanOrEqual(floor);
    expectHonestBand(score(labs));
    for (const every of [1, 10]) expect(score({ every, late: 8 }).r2).toBeGreaterThanOrEqual(floor);
  });

  it('predicts the reactor at every horizon', () => {
    const { score } = trainCase(SENSOR_CASES.cstr);
    for (const result of [1, 5, 10, 20].map((late) => score({ every: 1, late }))) {
      expect(result.fit).toBeGreaterThanOrEqual(97);
      expectHonestBand(result);
    }
  });

  it('predicts the debutanizer, and better with late lab values', () => {
    const { score } = trainCase(SENSOR_CASES.debutanizer);
    const withLab = score({ every: 10, late: 8 });
    expect(score(null).r2).toBeGreaterThanOrEqual(0.4);
    expect(withLab.r2).toBeGreaterThanOrEqual(0.6);
    expectHonestBand(withLab);
  });
});
