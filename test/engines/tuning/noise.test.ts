import { describe, expect, it } from 'vitest';
import { FOUR_STATES, modelOf, simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { pythonWith } from '../../../bench/find-python.ts';
import { fitWithStatsmodels, linearRecord, tuneLinear } from '../../../bench/tuning/linear-em.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { writeModel } from '../../../src-main/engines/models/file/write-model.ts';
import { NoiseUnknowns } from '../../../src-main/engines/tuning/noise/noise-unknowns.ts';
import { maximiseNoiseLikelihood, tuneNoise } from '../../../src-main/engines/tuning/noise/tune-noise.ts';
import { noiseRequest } from '../../../src-shared/estimators/tuning-request.ts';
import { hasRealData, realData } from '../../support/real-data.ts';
import {
  casePath,
  caseRecord,
  caseText,
  estimate,
  largestDifference,
  modelFrom,
  rmsDifference,
} from '../filters/support.ts';
import { jobOf } from './job.ts';

const request = (options = {}) => noiseRequest.parse({ method: 'em', ...options });
const diagonalsOf = ({ processNoise, measurementNoise }) =>
  [processNoise, measurementNoise].flatMap((matrix) => matrix.map((row, i) => row[i]));
const textOf = (changes) => writeModel(modelOf({ ...FOUR_STATES, ...changes }).spec);
const python = pythonWith('statsmodels');

it.skipIf(!python)('finds the optimum and the standard errors that statsmodels finds', () => {
  const record = linearRecord(1500);
  const [ours, peer] = [tuneLinear(record), fitWithStatsmodels(python, record)];
  expect(ours.logLikelihood).toBeCloseTo(peer.logLikelihood, 2);
  expect(largestDifference(diagonalsOf(ours), peer.variances)).toBeLessThan(0.02);
  diagonalsOf(ours.standardErrors).forEach((error, i) => expect(error / peer.errors[i]).toBeCloseTo(1, 1));
});

describe('from a guess that EM alone cannot leave', () => {
  const plant = {
    ...FOUR_STATES,
    Q: FOUR_STATES.Q.map((row, i) => row.map((value, j) => (i === j ? value : 0))),
  };
  const record = simulatedRecord(modelOf(plant), 500, 3);
  const scaled = (matrix, factor) => matrix.map((row) => row.map((value) => factor * value));
  const tuned = (changes) =>
    tuneNoise(jobOf(textOf({ ...plant, ...changes }), record), request({ initialState: false }));

  it.each([
    ['Q', 1e-6],
    ['Q', 1e-12],
    ['R', 1e-6],
  ])('reaches the optimum that the true noise leads to, with %s times %d', (noise, factor) => {
    const { logLikelihood, warnings } = tuned({ [noise]: scaled(plant[noise], factor) });
    expect(logLikelihood).toBeGreaterThan(estimate(modelOf(plant), record).logLikelihood);
    expect(Math.abs(logLikelihood - tuned({}).logLikelihood)).toBeLessThan(0.2);
    expect(warnings.join()).not.toMatch(/no effect|not settled/);
  });
});

describe.skipIf(!hasRealData)('on the published cases', () => {
  it("gives the Nile Durbin and Koopman's variances", () => {
    const text = caseText('nile');
    const result = tuneNoise(
      jobOf(text, caseRecord(modelFrom(text), realData('sensors/nile.csv'))),
      request(),
    );
    const [level, flow] = diagonalsOf(result);
    expect(largestDifference([level / 1469.1, flow / 15_099], [1, 1])).toBeLessThan(0.01);
    expect(readModel(result.text).states[0].variance).toBe(1e6);
  });

  it("mends the fermenter's poor guess, in a fifth of plain EM's passes", () => {
    const text = caseText('fermenter-multirate');
    const model = modelFrom(text);
    const job = jobOf(text, caseRecord(model, casePath('fermenter-multirate.csv')));
    const result = tuneNoise(job, request());
    expect(result.logLikelihood).toBeGreaterThan(-309);
    const [X, , P, lab, meter] = diagonalsOf(result);
    expect(
      largestDifference([X / 0.0111, P / 0.1392, lab / 0.0056, meter / 0.0156], [1, 1, 1, 1]),
    ).toBeLessThan(0.25);
    expect(result.warnings.join()).toMatch(/Process noise of S is barely told/);

    const validation = caseRecord(model, casePath('fermenter-multirate-validation.csv'));
    const { means } = estimate(modelFrom(result.text), validation);
    // The sums of squared error of the filter with the true noise.
    Object.entries({ X: 32.1, S: 2.06, P: 7.8 }).forEach(([state, best], i) => {
      expect(
        means.length *
          rmsDifference(
            means.map((mean) => mean[i]),
            validation.column(`true_${state}`),
          ) **
            2,
      ).toBeLessThan(1.05 * best);
    });

    const options = { mode: 'plain', mostPasses: 5 * result.iterations };
    const plain = maximiseNoiseLikelihood(model, new NoiseUnknowns(model, request(), [99, 99]), job, options);
    expect(plain.curve.at(-1)).toBeLessThan(result.logLikelihood);
  });
});

describe('on a linear plant with missing values and rows', () => {
  const whole = simulatedRecord(modelOf(FOUR_STATES), 3000, 2);
  const isKept = (row) => row % 11 !== 5;
  const measured = whole.measured
    .map((value, at) => (at % 5 === 0 ? NaN : value))
    .filter((_, at) => isKept(at >> 1));
  const record = { ...whole, times: whole.times.filter((_, row) => isKept(row)), measured };
  const guess = textOf({
    R: [
      [3, 0],
      [0, 3],
    ],
  });

  it('finds a full R, at which the likelihood is level, and holds what is fixed', () => {
    const result = tuneNoise(
      jobOf(guess, record),
      request({ shape: 'full', fixed: ['x0', 'x1', 'x2', 'x3'], initialState: false }),
    );
    expect(result.processNoise).toEqual(FOUR_STATES.Q);
    expect(result.standardErrors.processNoise.flat().every((error) => error === null)).toBe(true);
    const [[a, shared], [, b]] = result.measurementNoise;
    expect(Math.abs(shared - 0.1)).toBeLessThan(3 * result.standardErrors.measurementNoise[0][1]);
    for (const by of [-0.003, 0.003]) {
      for (const R of [
        [
          [a + by, shared],
          [shared, b],
        ],
        [
          [a, shared + by],
          [shared + by, b],
        ],
      ])
        expect(estimate(modelOf({ ...FOUR_STATES, R }), record).logLikelihood).toBeLessThan(
          result.logLikelihood,
        );
    }
  });

  it('leaves alone, and names, an output that is never measured and a noise that starts at 0', () => {
    const text = textOf({
      Q: FOUR_STATES.Q.map((row, i) => row.map((value, j) => (i === j && i > 0 ? value : 0))),
      R: [
        [3, 0],
        [0, 3],
      ],
    });
    const result = tuneNoise(
      jobOf(text, { ...record, measured: measured.map((value, at) => (at % 2 ? NaN : value)) }),
      request({ iterations: 5 }),
    );
    expect(result.warnings.slice(0, 3).join()).toMatch(
      /x0 starts at 0.*y1 is never measured.*not settled after 5/,
    );
    expect([result.isImproved, result.processNoise[0][0], result.measurementNoise[1][1]]).toEqual([
      true,
      0,
      3,
    ]);
  });

  it('starts from a singular matrix without NaN, and ends no worse', () => {
    const text = textOf({ Q: FOUR_STATES.Q.map((row) => row.map(() => 1)) });
    const result = tuneNoise(jobOf(text, record), request({ iterations: 10 }));
    expect(result.logLikelihood).toBeGreaterThanOrEqual(estimate(modelFrom(text), record).logLikelihood);
    expect(estimate(modelFrom(result.text), record).logLikelihood).toBeCloseTo(result.logLikelihood, 6);
    expect(result.warnings.join()).toMatch(/singular/);
  });

  it.each([
    ['too few rows', guess, simulatedRecord(modelOf(FOUR_STATES), 4, 1), /only 8 measurements/],
    [
      'nothing measured',
      guess,
      { ...record, measured: measured.map(() => NaN) },
      /No output is ever measured/,
    ],
    ['a model that diverges', guess.replace(/next: .*/, 'next: exp(x0 ^ 2 + 5)'), record, /diverged at .*x0/],
  ])('names the cause of %s', (_, text, data, message) => {
    expect(() => tuneNoise(jobOf(text, data), request())).toThrow(message);
  });
});
