import { expect, it } from 'vitest';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { harrisIndex } from '../../../src-main/engines/performance/harris-index.ts';
import { measureDay } from '../../../src-main/engines/performance/measure-day.ts';
import { readHistory } from '../../../src-main/engines/performance/read-history.ts';

function autoregressive(pole, length = 40_000) {
  const random = createRandom(7);
  let value = 0;
  return Float64Array.from({ length }, () => (value = pole * value + random.normal()));
}

it.each([
  [0, 1],
  [0.5, 1],
  [0.9, 1],
  [0.9, 5],
  [0.97, 10],
])('gives 1 - a^2d for the Harris index of a pole a = %f and a delay d = %i', (pole, delay) => {
  const error = autoregressive(pole);
  const expected = 1 - pole ** (2 * delay);
  expect(Math.abs(harrisIndex(error, delay) - expected)).toBeLessThan(0.025);
  const gappy = error.map((value, k) => (k % 97 === 0 || k % 5000 < 500 ? NaN : value));
  expect(Math.abs(harrisIndex(gappy, delay) - expected)).toBeLessThan(0.025);
});

it('gives a Harris index of 1 under minimum variance control, and none for too few samples', () => {
  const noise = autoregressive(0);
  const error = noise.map((value, k) => value + 0.5 * (noise[k - 1] ?? 0));
  expect(harrisIndex(error, 2)).toBeCloseTo(1, 2);
  expect(harrisIndex(error, 1)).toBeCloseTo(1 / 1.25, 1.5);
  expect(harrisIndex(error.subarray(0, 50), 1)).toBeNull();
});

const signal = (valueAt) => Float64Array.from({ length: 7200 }, (_, k) => valueAt(k));
const wave = (k) => Math.sin((2 * Math.PI * k) / 60);
const measure = (signals, model = null) =>
  measureDay(
    {
      startTime: 0,
      stepSeconds: 1,
      type: 'flow',
      pv: signal((k) => 50 + 2 * wave(k)),
      op: signal((k) => 40 + 3 * wave(k)),
      sp: null,
      manual: null,
      opUnit: '%',
      ...signals,
    },
    { cause: 'none', severity: 0 },
    model,
  );

it('leaves manual, bad values and gaps out of the figures', () => {
  const day = measure({
    pv: signal((k) => (k < 1800 ? 70 : k < 2490 ? NaN : k < 2520 ? -9999 : 50 + 2 * wave(k))),
    op: signal((k) => (k < 1800 ? 100 * (k % 2) : 40 + 3 * wave(k))),
    manual: Uint8Array.from(signal((k) => k < 1800)),
  });
  expect(day).toMatchObject({ manualShare: 0.25, badShare: 0.1, limitShare: 0, usableSeconds: 4680 });
  expect(day.variability).toBeCloseTo(Math.SQRT2, 3);
  expect(day.travelPerHour).toBeCloseTo(60 * 4 * 3, 0);
  expect(day.reversalsPerHour).toBeCloseTo(120, 0);
  expect(day.score).toBeCloseTo(100 * (1 - 0.95 * 0.925 * 0.9), 0);
});

it('measures the error from the set point, and limits only for an OP in percent', () => {
  expect(measure({ sp: signal((k) => 50 + wave(k)) }).variability).toBeCloseTo(Math.SQRT1_2, 3);
  const op = signal((k) => (k < 720 ? 100 : k < 1440 ? 0 : 50));
  expect(measure({ op }).limitShare).toBe(0.2);
  expect(measure({ op, opUnit: 't/h' }).limitShare).toBeNull();
  expect(measure({ pv: signal(() => NaN) })).toMatchObject({
    badShare: 1,
    variability: null,
    travelPerHour: null,
  });
});

it("takes the Harris index's delay from a given model", () => {
  expect(measure({ pv: autoregressive(0.9, 7200) }, { delaySeconds: 1 }).harrisIndex).toBeCloseTo(
    1 - 0.9 ** 4,
    1,
  );
});

const days = (...causes) =>
  causes.map((cause, day) => ({ cause, oscillating: false, from: day, to: day, seconds: 1 }));

it('dates a fault across days that have no verdict', () => {
  expect(readHistory(days('none', 'stiction', 'unknown', 'stiction'), null).onset).toEqual({
    cause: 'stiction',
    from: 1,
    seenStarting: true,
  });
  expect(readHistory(days('unknown', 'tuning'), null).onset.seenStarting).toBe(false);
  expect(readHistory(days('tuning', 'none'), null).onset).toBeNull();
});

it.each([
  ['stiction', 'none', 'worked'],
  ['stiction', 'stiction', 'fault-remains'],
  ['stiction', 'tuning', 'other-fault'],
  ['none', 'none', 'no-fault-before'],
  ['stiction', 'unknown', 'too-early'],
])('reads %s before a repair and %s after it as %s', (before, after, outcome) => {
  expect(readHistory(days(before, after), 1).repair.outcome).toBe(outcome);
});
