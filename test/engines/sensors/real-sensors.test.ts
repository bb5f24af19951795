import { describe, expect, it } from 'vitest';
import { SENSOR_CASES, scoreCase } from '../../../bench/accuracy/sensor-cases.ts';
import { hasRealData } from '../../support/real-data.ts';
import { isThorough } from '../../support/thorough.ts';

function expectHonestBand({ coverage }) {
  expect(coverage).toBeGreaterThanOrEqual(0.88);
  expect(coverage).toBeLessThanOrEqual(0.99);
}

describe.skipIf(!hasRealData)('auto on public data, through the written sensor', () => {
  it.runIf(isThorough).each([
    ['ph', 0.85, { every: 1, late: 1 }],
    ['h2s', 0.42, { every: 10, late: 8 }],
    ['so2', 0.75, { every: 10, late: 8 }],
  ])('predicts %s from the inputs alone', async (name, floor, labs) => {
    const late = [1, 10].map((every) => ({ every, late: 8 }));
    const [withLab, ...others] = await scoreCase(SENSOR_CASES[name], [labs, null, ...late]);
    expectHonestBand(withLab);
    for (const { r2 } of others) expect(r2).toBeGreaterThanOrEqual(floor);
  });

  it.runIf(isThorough)('predicts the reactor at every horizon', async () => {
    const regimes = [1, 5, 10, 20].map((late) => ({ every: 1, late }));
    for (const result of await scoreCase(SENSOR_CASES.cstr, regimes)) {
      expect(result.fit).toBeGreaterThanOrEqual(97);
      expectHonestBand(result);
    }
  });

  it('predicts the debutanizer, and better with late lab values', async () => {
    const [alone, withLab] = await scoreCase(SENSOR_CASES.debutanizer, [null, { every: 10, late: 8 }]);
    expect(alone.r2).toBeGreaterThanOrEqual(0.4);
    expect(withLab.r2).toBeGreaterThanOrEqual(0.6);
    expectHonestBand(withLab);
  });
});
