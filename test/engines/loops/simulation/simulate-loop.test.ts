import { expect, test } from 'vitest';
import { simulateLoop } from '../../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../../../src-main/engines/numerics/random.ts';

const setup = {
  stepSeconds: 2,
  process: { gain: -3, timeConstantSeconds: 20, delaySeconds: 6 },
  controller: { gain: -0.2, integralSeconds: 20 },
};
const run = (more) => simulateLoop({ ...setup, ...more }, 400, createRandom(1));

test('in manual a step of load gives the first-order response', () => {
  const { pv } = run({ inManual: () => true, load: () => 1 });
  for (const k of [1, 10, 50]) expect(pv[k]).toBeCloseTo(-3 * (1 - Math.exp((-2 * k) / 20)), 10);
});

test('a set point step waits out the dead time and settles with no offset', () => {
  const { pv, op } = run({ setPointChange: () => 6 });
  expect(pv.findIndex((value) => value !== 0)).toBe(4);
  expect(pv[399]).toBeCloseTo(6, 6);
  expect(op[399]).toBeCloseTo(48, 6);
});
