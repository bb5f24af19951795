import { expect, test } from 'vitest';
import { detectOscillations } from '../../../../src-main/engines/loops/oscillation/detect-oscillations.ts';
import { createRandom } from '../../../../src-main/engines/numerics/random.ts';
import { powerSpectrum } from '../../../../src-main/engines/numerics/spectrum.ts';
import { series } from '../../support/records.ts';

const detect = (length, valueAt) => detectOscillations(powerSpectrum(series(length, valueAt)), 5);
const wave = (k, period) => Math.sin((2 * Math.PI * k) / period);

function expectCycle(cycle, periodSeconds, amplitude) {
  expect(Math.abs(cycle.periodSeconds / periodSeconds - 1)).toBeLessThan(0.03);
  expect(Math.abs(cycle.amplitude / amplitude - 1)).toBeLessThan(0.1);
  expect(cycle.regularity).toBeGreaterThan(3);
}

test('finds a cycle under a ramp, a random walk and noise as large as itself', () => {
  const random = createRandom(1);
  let walk = 0;
  const found = detect(
    4000,
    (k) => 2 * wave(k, 60) + 0.02 * k + (walk += 0.15 * random.normal()) + 2 * random.normal(),
  );
  expect(found).toHaveLength(1);
  expectCycle(found[0], 300, 2);
});

test.each([17, 55, 400])('separates a cycle of 130 samples from one of %i', (other) => {
  const random = createRandom(2);
  const found = detect(6000, (k) => 3 * wave(k, 130) + 2 * wave(k, other) + random.normal());
  expect(found).toHaveLength(2);
  expectCycle(found[0], 650, 3);
  expectCycle(found[1], 5 * other, 2);
});

test("a square wave's harmonics are not cycles of their own", () => {
  const found = detect(3000, (k) => (k % 100 < 50 ? 1 : -1));
  expect(found).toHaveLength(1);
  expectCycle(found[0], 500, 4 / Math.PI);
});

test.each([200, 1000, 8640])('under 2 in 100 records of coloured noise cycle, at %i samples', (length) => {
  const colours = [
    [0, 0],
    [0.9, 0],
    [0.99, 0],
    [1, 0],
    [0.9, 0.9],
    [0.98, 0.9],
  ];
  let alarms = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = createRandom(1000 + seed);
    const poles = colours[seed % colours.length];
    let [first, second] = [0, 0];
    const found = detect(length, () => {
      first = poles[0] * first + random.normal();
      return (second = poles[1] * second + first);
    });
    if (found.length > 0) alarms++;
  }
  expect(alarms).toBeLessThan(6);
});
