import { expect, test } from 'vitest';
import { identifyController } from '../../../src-main/engines/control/identify-controller.ts';
import { inferManual } from '../../../src-main/engines/control/infer-manual.ts';
import { wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import { simulateLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';

function logged(changes = {}, stride = 1) {
  const setup = {
    stepSeconds: 1,
    process: { gain: -2, timeConstantSeconds: 30, delaySeconds: 4 },
    controller: { gain: -0.8, integralSeconds: 40 },
    measurementNoise: 0.03,
    load: wander(1.5, 300, createRandom(2)),
    ...changes,
  };
  const loop = simulateLoop(setup, 6000, createRandom(1));
  const [pv, op, sp] = [loop.pv, loop.op, loop.sp].map((values) =>
    values.filter((_, k) => k % stride === 0).map((value) => +value.toFixed(3)),
  );
  return { pv, op, sp, manual: null, stepSeconds: stride };
}

const within = (value, share) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

test.each([
  [1, 0.01],
  [5, 0.1],
])('finds Kc, Ti and the action from every %ith sample', (stride, share) => {
  expect(identifyController(logged({}, stride))).toMatchObject({
    kind: 'pi',
    action: 'direct',
    gain: within(0.8, share),
    integralSeconds: within(40, share),
    gap: null,
  });
});

test('finds no integral action where there is none', () => {
  const data = logged({ controller: { gain: -0.8, integralSeconds: Infinity } });
  expect(identifyController(data)).toMatchObject({ gain: within(0.8, 0.01), integralSeconds: null });
});

test.each([
  ['a step at its edge', (error) => (Math.abs(error) < 0.7 ? 0 : error)],
  ['no step', (error) => Math.sign(error) * Math.max(0, Math.abs(error) - 0.7)],
])('finds a gap with %s, and does not take it for manual', (_, shapeError) => {
  const data = logged({ shapeError });
  const controller = identifyController(data);
  expect(controller.gap).toBeCloseTo(0.7, 1);
  expect(inferManual(data, controller)).not.toContain(1);
});

test.each([1, 2, 3])('finds a gap that PV leaves for only a sample at a time, seed %i', (seed) => {
  const random = createRandom(seed);
  const pv = Float64Array.from({ length: 1500 }, () => 49.1 + 0.06 * random.normal());
  let integral = 50;
  const op = pv.map((value) => {
    const error = 50 - value > 1 ? 50 - value : 0;
    return +((integral += error / 75) + 2 * error).toFixed(3);
  });
  const sp = pv.map(() => 50);
  expect(identifyController({ pv, op, sp, manual: null, stepSeconds: 5 })).toMatchObject({
    gap: within(1, 0.02),
    gain: within(2, 0.02),
    integralSeconds: within(750, 0.1),
  });
});

test('finds neither a gap nor manual in a coarsely logged OP', () => {
  const data = logged();
  const coarse = { ...data, op: data.op.map((value) => Math.round(2 * value) / 2) };
  const controller = identifyController(coarse);
  expect(controller).toMatchObject({ gap: null, gain: within(0.8, 0.2) });
  expect(inferManual(coarse, controller)).not.toContain(1);
});

test('finds the time in manual where no mode is logged', () => {
  const data = logged({ inManual: (seconds) => seconds >= 2000 && seconds < 3500 });
  const manual = inferManual(data, identifyController(data));
  expect([manual.indexOf(1), manual.lastIndexOf(1)]).toEqual([within(2000, 0.01), within(3500, 0.01)]);
});

test('gives no controller for an OP that PV does not move', () => {
  const data = logged();
  expect(identifyController({ ...data, op: data.op.toReversed() })).toBeNull();
});
