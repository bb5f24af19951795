import { expect, test } from 'vitest';
import { pythonWith } from '../../../bench/find-python.ts';
import { askScipy } from '../../../bench/retune/scipy-peer.ts';
import { closedLoopResponse } from '../../../src-main/engines/control/closed-loop-response.ts';
import { stabilityMargins } from '../../../src-main/engines/control/frequency-response.ts';

const model = (gain, timeConstantSeconds, delaySeconds, secondLagSeconds = 0) => ({
  gain,
  timeConstantSeconds,
  delaySeconds,
  secondLagSeconds,
});
const pid = (gain, integralSeconds, derivativeSeconds = 0) => ({ gain, integralSeconds, derivativeSeconds });
const times = (duration) => Array.from({ length: 201 }, (_, i) => (i * duration) / 200);
const farthest = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

test('SIMC on a lag with dead time has the margins of its closed form', () => {
  // The loop is e^(-θs) / (2θs). Skogestad (2003), Table 2, gives its Ms.
  const margins = stabilityMargins(model(-2, 30, 10), pid(30 / (2 * 2 * 10), 30));
  expect(margins.gainMargin).toBeCloseTo(Math.PI, 3);
  expect(margins.phaseMarginDegrees).toBeCloseTo(90 - 90 / Math.PI, 2);
  expect(margins.peakSensitivity).toBeCloseTo(1.59, 2);
});

test("SIMC on an integrator has the margins of Skogestad's table", () => {
  const margins = stabilityMargins(model(0.01, null, 20), pid(1 / (0.01 * 40), 160));
  expect(margins.gainMargin).toBeCloseTo(2.96, 2);
  expect(margins.phaseMarginDegrees).toBeCloseTo(46.9, 1);
  expect(margins.peakSensitivity).toBeCloseTo(1.7, 2);
});

test('a loop is unstable just past its gain margin, and with too much integral on an integrator', () => {
  const at = (factor) => stabilityMargins(model(1, 30, 10), pid(1.5 * factor, 30)).peakSensitivity;
  expect(at(3.05)).toBeGreaterThan(10);
  expect(at(3.25)).toBeNull();
  expect(stabilityMargins(model(0.01, null, 20), pid(0.1, 15)).peakSensitivity).toBeNull();
});

test('a loop with no dead time has no gain margin to lose, and answers as a lag', () => {
  const [process, settings, seconds] = [model(2, 50, 0), pid(1.25, 50), times(200)];
  expect(stabilityMargins(process, settings)).toMatchObject({ gainMargin: null, peakSensitivity: 1 });
  const response = closedLoopResponse(process, settings, { setPoint: 3, load: 0 }, seconds);
  expect(
    farthest(
      response.pv,
      seconds.map((time) => 3 * (1 - Math.exp(-time / 20))),
    ),
  ).toBeLessThan(0.002);
  expect(response.integratedError).toBeCloseTo(3 * 20, 1);
  // OP jumps to Kc times the step, and falls to the step over the gain.
  expect(response.travel).toBeCloseTo(2 * 3.75 - 1.5, 2);
});

test("a load's integrated error is its size over the integral gain", () => {
  const response = closedLoopResponse(model(-2, 30, 10), pid(0.4, 30), { setPoint: 0, load: 5 }, times(900));
  expect(response.integratedError / ((5 * 30) / 0.4)).toBeCloseTo(1, 2);
  expect(response.op.at(-1)).toBeCloseTo(-5, 3);
});

const python = pythonWith('scipy');

test.skipIf(!python)('margins and step responses agree with SciPy', () => {
  const cases = [
    { model: model(1.3, 20, 4, 6), settings: pid(1.1, 22), seconds: times(150) },
    { model: model(-0.7, 60, 3, 25), settings: pid(9, 45, 11), seconds: times(200) },
    { model: model(0.02, null, 5, 8), settings: pid(1.6, 110), seconds: times(400) },
    { model: model(2, 3, 6), settings: pid(0.25, 4), seconds: times(90) },
  ];
  askScipy(python, cases).forEach((peer, i) => {
    const { model: process, settings, seconds } = cases[i];
    for (const [name, value] of Object.entries(stabilityMargins(process, settings)))
      expect(value / peer[name], name).toBeCloseTo(1, 2);
    for (const name of ['setPoint', 'load']) {
      const { pv } = closedLoopResponse(process, settings, { setPoint: 0, load: 0, [name]: 1 }, seconds);
      // Padé's approximation ripples until just after the dead time.
      const from = seconds.findIndex((time) => time > 1.3 * process.delaySeconds);
      expect(
        farthest(pv.slice(from), peer[name].slice(from)) / Math.max(...pv.map(Math.abs)),
        name,
      ).toBeLessThan(0.01);
    }
  });
});
