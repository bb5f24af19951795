import { expect, it } from 'vitest';
import { FOUR_STATES, modelOf, simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { PlainRow } from '../../../src-main/engines/filters/gaussian/plain-row.ts';
import { estimate, largestDifference, modelFrom } from './support.ts';

/** Any gate sends every row the long way, and this one never shuts. */
const LONG_WAY = { gate: 1e300 };

const tank = modelFrom({
  timeUnit: 's',
  step: 1,
  states: { level: { rate: '0.3 - sqrt(level + 0.01)', initial: 1, variance: 1, min: 0, max: 1.1 } },
  outputs: { gauge: { value: 'level' }, outflow: { value: 'sqrt(level + 0.01)' } },
  processNoise: [[0.05]],
  measurementNoise: [
    [0.1, 0.02],
    [0.02, 0.2],
  ],
});

/** Some rows lack one value or both, and two come late. */
function patchyRecord(model) {
  const record = simulatedRecord(model, 60, 1);
  return {
    ...record,
    times: record.times.map((time, row) => time + 3000 * Math.floor(row / 25)),
    measured: record.measured.map((value, at) => (at % 7 < 2 ? NaN : value)),
  };
}

it.each([
  ['a linear model', modelOf(FOUR_STATES)],
  ['a continuous nonlinear model with bounds', tank],
])('gives the results of the long way for %s', (_, model) => {
  expect(PlainRow.suits(model)).toBe(true);
  const record = patchyRecord(model);
  const [quick, long] = [{}, LONG_WAY].map((settings) => estimate(model, record, settings, { smooth: true }));
  expect(quick.means).toHaveLength(60);
  for (const part of ['means', 'deviations', 'predicted', 'diagnostics'])
    expect(quick[part]).toEqual(long[part]);
  expect(quick.logLikelihood).toBeCloseTo(long.logLikelihood, 11);
  const [first, second] = [quick, long].map(({ estimation }) => estimation.smoothedPath().moments);
  expect(largestDifference(first, second)).toBe(0);
});

it('leaves a breakdown to the long way, which explains it', () => {
  const model = modelOf({ ...FOUR_STATES, A: FOUR_STATES.A.with(3, [0, 0, 0, 30]) });
  const { times, inputs } = simulatedRecord(modelOf(FOUR_STATES), 60, 1);
  const record = { times, inputs, measured: new Float64Array(120).fill(NaN) };
  const [quick, long] = [{}, LONG_WAY].map((settings) => estimate(model, record, settings));
  expect(quick.estimation.divergence?.state).toBe('x3');
  expect(quick.estimation.divergence).toEqual(long.estimation.divergence);
  expect(quick.means).toEqual(long.means);
});
