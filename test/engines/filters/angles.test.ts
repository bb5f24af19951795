import { expect, it } from 'vitest';
import { simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { writeModel } from '../../../src-main/engines/models/file/write-model.ts';
import { tuneNoise } from '../../../src-main/engines/tuning/noise/tune-noise.ts';
import { fitParameters } from '../../../src-main/engines/tuning/parameters/fit-parameters.ts';
import { tuningRequest } from '../../../src-shared/estimators/tuning-request.ts';
import { estimate, largestDifference, modelFrom } from './support.ts';

/** A shaft that turns 7 degrees a step. Without a period, its meter counts on for ever. */
const shaft = (period, state = {}) =>
  JSON.stringify(
    {
      timeUnit: 's',
      step: 1,
      parameters: { speed: 7 },
      states: { angle: { next: 'angle + speed', initial: 355, variance: 25, ...state } },
      outputs: { encoder: { value: 'angle', period } },
      processNoise: [1],
      measurementNoise: [4],
    },
    null,
    1,
  );

const [round, straight] = [shaft(360), shaft(undefined)].map((text) => {
  const model = modelFrom(text);
  return { text, model, record: simulatedRecord(model, 200, 1) };
});
const inFirstTurn = (values) => [...values].flat().map((value) => value % 360);

it.each(['kf', 'ekf', 'ukf', 'enkf', 'pf'])(
  '%s follows an angle round as it does a count of degrees',
  (filter) => {
    expect([Math.max(...round.record.measured) < 360, straight.record.measured.at(-1) > 1500]).toEqual([
      true,
      true,
    ]);
    const [angle, count] = [round, straight].map(({ model, record }) =>
      estimate(model, record, { filter, gate: 6 }, { smooth: true }),
    );
    expect(largestDifference(angle.means, inFirstTurn(count.means))).toBeLessThan(1e-6);
    expect(largestDifference(angle.predicted, inFirstTurn(count.predicted))).toBeLessThan(1e-6);
    expect(
      largestDifference(angle.estimation.smoothed().means, inFirstTurn(count.estimation.smoothed().means)),
    ).toBeLessThan(1e-6);
  },
);

it.each([
  [tuneNoise, { method: 'em' }],
  [fitParameters, { method: 'fit', parameters: ['speed'] }],
])('tunes on an angle as on a count of degrees (%#)', (tune, request) => {
  const [angle, count] = [round, straight].map(({ text, record }) =>
    tune({ text, records: [record], seed: 1, report: () => undefined }, tuningRequest.parse(request)),
  );
  expect(angle.isImproved).toBe(true);
  expect(angle.logLikelihood).toBeCloseTo(count.logLikelihood, 3);
});

it('writes the period back, and refuses bounds on an angle', () => {
  expect(readModel(writeModel(readModel(round.text))).outputs[0].period).toBe(360);
  expect(() => readModel(shaft(360, { min: 0, max: 360 }))).toThrow(
    'angle is an angle, and would stick at a bound',
  );
  expect(() => readModel(shaft(0))).toThrow(/period/);
});

it.each(['kf', 'ukf', 'ensrf'])(
  '%s joins two vanes either side of north, from a guess of south',
  (filter) => {
    const vane = { value: 'wind', period: 360 };
    const model = modelFrom({
      ...{ timeUnit: 's', step: 1, processNoise: [1], measurementNoise: [9, 9] },
      ...{ states: { wind: { next: 'wind', initial: 180, variance: 1e4 } }, outputs: { a: vane, b: vane } },
    });
    const record = { ...simulatedRecord(model, 1, 1), measured: Float64Array.of(350, 20) };
    expect(estimate(model, record, { filter }).means[0][0]).toBeCloseTo(5, 0);
  },
);
