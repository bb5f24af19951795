import { expect, test } from 'vitest';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { autocorrelation, powerSpectrum } from '../../../src-main/engines/numerics/spectrum.ts';
import { sum } from '../../../src-main/engines/numerics/statistics.ts';
import { series } from '../support/records.ts';

test('a sine puts half its squared amplitude at its own period', () => {
  const { power, size } = powerSpectrum(series(1000, (k) => 3 * Math.cos((2 * Math.PI * k) / 32)));
  expect(size / power.indexOf(Math.max(...power))).toBe(32);
  expect(sum(power)).toBeCloseTo(4.5, 1);
});

test('first-order noise has its variance and autocorrelation', () => {
  const random = createRandom(1);
  let state = 0;
  const spectrum = powerSpectrum(series(50_000, () => (state = 0.8 * state + random.normal())));
  expect(sum(spectrum.power) * (1 - 0.8 ** 2)).toBeCloseTo(1, 1);
  const acf = autocorrelation(spectrum);
  for (const lag of [0, 1, 2, 5]) expect(acf[lag]).toBeCloseTo(0.8 ** lag, 1);
});
