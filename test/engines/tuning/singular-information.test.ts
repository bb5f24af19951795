import { expect, it } from 'vitest';
import { simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { tuneNoise } from '../../../src-main/engines/tuning/noise/tune-noise.ts';
import { fitParameters } from '../../../src-main/engines/tuning/parameters/fit-parameters.ts';
import { tuningRequest } from '../../../src-shared/estimators/tuning-request.ts';
import { modelFrom } from '../filters/support.ts';

const ROWS = 200;
const textOf = (file) => JSON.stringify({ timeUnit: 's', step: 1, processNoise: [0.1], ...file }, null, 1);
const tuned = (tune, text, record, request) =>
  tune({ text, records: [record], seed: 1, report: () => undefined }, tuningRequest.parse(request));

it('gives no standard error for two columns that are copies, and the right one for what they measure', () => {
  const text = textOf({
    states: { x: { next: 'x', initial: 0, variance: 1 } },
    outputs: { a: 'x', b: 'x' },
    measurementNoise: [0.01, 0.01],
  });
  const record = simulatedRecord(modelFrom(text), ROWS, 3);
  const measured = record.measured.map((_, at) => record.states[at >> 1]);
  const { processNoise, standardErrors, tables } = tuned(
    tuneNoise,
    text,
    { ...record, measured },
    { method: 'em' },
  );
  // That of a variance from so many normal steps.
  expect(standardErrors.processNoise[0][0] / (processNoise[0][0] * Math.sqrt(2 / ROWS))).toBeCloseTo(1, 0.4);
  expect(standardErrors.measurementNoise.flat()).toEqual([null, null, null, null]);
  expect(tables[0].rows.slice(1).map((row) => row[3])).toEqual(['not identifiable', 'not identifiable']);
});

it('gives none for parameters that only count as a sum, and one for a parameter beside them', () => {
  const text = textOf({
    parameters: { keep: 0.8, a: 1, b: 2, c: 3 },
    states: { x: { next: 'keep * x + a + b + c', initial: 0, variance: 1 } },
    outputs: { y: 'x' },
    measurementNoise: [0.01],
  });
  const request = { method: 'fit', parameters: ['keep', 'a', 'b', 'c'] };
  const { parameters, warnings } = tuned(
    fitParameters,
    text,
    simulatedRecord(modelFrom(text), ROWS, 3),
    request,
  );
  expect(parameters.map(({ sd }) => sd)).toEqual([expect.any(Number), null, null, null]);
  expect(warnings.filter((warning) => /not identifiable|apart/.test(warning)).length).toBeGreaterThan(1);
});
