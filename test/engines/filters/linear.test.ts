import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { FOUR_STATES, modelOf, simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { Estimation } from '../../../src-main/engines/filters/estimation.ts';
import {
  allowsSteadyState,
  steadyStateFilter,
} from '../../../src-main/engines/filters/gaussian/steady-state-filter.ts';
import { passOver } from '../../../src-main/engines/filters/run-record.ts';
import { asModel } from '../../../src-main/engines/identification/model/black-box.ts';
import { filterSettings } from '../../../src-shared/estimators/settings.ts';
import { estimate, largestDifference, modelFrom, rmsDifference } from './support.ts';

const ROWS = 30;
const withGaps = (record) => ({
  ...record,
  measured: record.measured.map((value, at) => (at % 7 < 2 ? NaN : value)),
});

/** No recursion: all states and measurements as one Gaussian, conditioned once. */
function exactly({ A, H, Q, R, initial, variances }, measured) {
  const [n, m] = [A.length, H.length];
  const spread = Matrix.zeros(n * ROWS, n * ROWS);
  const [noise, design, errors] = [
    spread.clone(),
    Matrix.zeros(m * ROWS, n * ROWS),
    Matrix.zeros(m * ROWS, m * ROWS),
  ];
  for (let k = 0; k < ROWS; k++) {
    for (let j = k, power = Matrix.eye(n); j >= 0; j--, power = power.mmul(A))
      spread.setSubMatrix(power, k * n, j * n);
    noise.setSubMatrix(k === 0 ? Matrix.diag(variances) : Q, k * n, k * n);
    design.setSubMatrix(H, k * m, k * n);
    errors.setSubMatrix(R, k * m, k * m);
  }
  const prior = spread.mmul(Matrix.columnVector([...initial, ...new Array(n * (ROWS - 1)).fill(0)]));
  const covariance = spread.mmul(noise).mmul(spread.transpose());
  const seen = [...measured.keys()].filter((at) => !Number.isNaN(measured[at]));
  const C = design.subMatrixRow(seen);
  const S = C.mmul(covariance).mmul(C.transpose()).add(errors.selection(seen, seen));
  const innovation = Matrix.columnVector(seen.map((at) => measured[at])).sub(C.mmul(prior));
  const gain = covariance.mmul(C.transpose()).mmul(inverse(S));
  const [mean, posterior] = [
    Matrix.add(prior, gain.mmul(innovation)),
    Matrix.sub(covariance, gain.mmul(C).mmul(covariance)),
  ];
  const block = (k, j) =>
    j < ROWS
      ? posterior.subMatrix(k * n, k * n + n - 1, j * n, j * n + n - 1).to1DArray()
      : new Array(n * n).fill(0);
  const root = new CholeskyDecomposition(Matrix.add(S, S.transpose()).div(2)).lowerTriangularMatrix.diag();
  const distance = innovation.transpose().mmul(inverse(S)).mmul(innovation).get(0, 0);
  return {
    moments: Array.from({ length: ROWS }, (_, k) => [
      ...mean.to1DArray().slice(k * n, k * n + n),
      ...block(k, k),
      ...block(k, k + 1),
    ]),
    logLikelihood: root.reduce(
      (total, pivot) => total - Math.log(pivot * Math.sqrt(2 * Math.PI)),
      -distance / 2,
    ),
  };
}

const model = modelOf(FOUR_STATES);
const record = withGaps(simulatedRecord(model, ROWS, 1));
const exact = exactly(FOUR_STATES, record.measured);
const kalman = estimate(model, record, { filter: 'kf' });

describe('on a linear model with missing values', () => {
  it.each(['kf', 'ekf', 'ukf'])('%s and its smoother are exact', (filter) => {
    const run = estimate(model, record, { filter }, { smooth: true });
    expect(largestDifference(run.means, kalman.means)).toBeLessThan(1e-10);
    expect(largestDifference(run.deviations, kalman.deviations)).toBeLessThan(1e-10);
    expect(run.logLikelihood).toBeCloseTo(exact.logLikelihood, 9);
    expect(largestDifference(run.estimation.smoothedPath().moments, exact.moments)).toBeLessThan(1e-10);
  });

  it('so is a model too large to unroll', () => {
    const square = (size, entry) =>
      Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
    const A = square(10, (i, j) => (i === j ? 0.6 : 0.05 * Math.sin(3 * i + j)));
    const system = {
      A,
      H: A.slice(0, 3),
      Q: square(10, (i, j) => 0.5 ** Math.abs(i - j)),
      R: square(3, (i, j) => (i === j ? 1 : 0.2)),
      initial: A[0],
      variances: A.map(() => 2),
    };
    const data = withGaps(simulatedRecord(modelOf(system), ROWS, 2));
    const { estimation } = estimate(modelOf(system), data, {}, { smooth: true });
    expect(
      largestDifference(estimation.smoothedPath().moments, exactly(system, data.measured).moments),
    ).toBeLessThan(1e-10);
  });

  it.each(['enkf', 'ensrf', 'pf'])('%s and its smoother converge to them', (filter) => {
    const [few, many] = [200, 12_800].map((members) => {
      const run = estimate(model, record, { filter, members }, { smooth: true });
      const smoothing = rmsDifference(run.estimation.smoothedPath().moments, exact.moments);
      return {
        filtering: rmsDifference(run.means, kalman.means),
        smoothing,
        logLikelihood: run.logLikelihood,
      };
    });
    // The error should fall by the root of 64.
    expect(many.filtering).toBeLessThan(Math.min(0.04, few.filtering / 4));
    expect(many.smoothing).toBeLessThan(Math.min(0.04, few.smoothing / 4));
    expect(Math.abs(many.logLikelihood - exact.logLikelihood)).toBeLessThan(0.3);
  });

  it.each(['kf', 'ukf', 'enkf', 'pf'])('%s carries on from a saved state with the same result', (filter) => {
    const start = () => new Estimation(model, filterSettings.parse({ filter, members: 50, gate: 1.5 }));
    const stepped = (estimation, row) => {
      estimation.step(record.times[row], record.inputs, record.measured.subarray(2 * row, 2 * row + 2));
      return [...estimation.mean, ...estimation.deviations];
    };
    const unbroken = start();
    let saved;
    for (let row = 0; row < ROWS; row++) {
      const resumed = start();
      if (saved) resumed.restore(saved);
      expect(stepped(resumed, row)).toEqual(stepped(unbroken, row));
      saved = resumed.save();
    }
  });

  it('takes rows that are absent as it takes rows that are blank', () => {
    const isKept = (row) => row < 10 || row > 15;
    const blank = {
      ...record,
      measured: record.measured.map((value, at) => (isKept(at >> 1) ? value : NaN)),
    };
    const absent = {
      ...record,
      times: record.times.filter((_, row) => isKept(row)),
      measured: record.measured.filter((_, at) => isKept(at >> 1)),
    };
    const [withRows, without] = [blank, absent].map(
      (data) => estimate(model, data, {}, { smooth: true }).estimation.smoothed().means,
    );
    expect(withRows.filter((_, at) => isKept(at >> 2))).toEqual(without);
  });

  it('predicts the outputs from the estimate some rows earlier', () => {
    const { A, H } = FOUR_STATES;
    const ahead = new Matrix(H).mmul(A).mmul(A).mmul(A).mmul(Matrix.columnVector(kalman.means[17]));
    expect(
      largestDifference(estimate(model, record, {}, { horizon: 3 }).predicted[20], ahead.to1DArray()),
    ).toBeLessThan(1e-12);
  });
});

describe('on a continuous linear model at irregular times', () => {
  const rates = {
    ...FOUR_STATES,
    A: FOUR_STATES.A.map((row, i) => row.map((value, j) => value - Number(i === j))),
  };
  const data = { ...record, times: record.times.map((time, row) => time + 400 * Math.sin(row) ** 2) };

  it.each(['ekf', 'ukf'])('%s and its smoother equal the Kalman ones', (filter) => {
    const [ours, reference] = [filter, 'kf'].map((kind) =>
      estimate(modelOf(rates, 'rate'), data, { filter: kind }, { smooth: true }),
    );
    expect(largestDifference(ours.means, reference.means)).toBeLessThan(1e-9);
    expect(
      largestDifference(ours.estimation.smoothedPath().moments, reference.estimation.smoothedPath().moments),
    ).toBeLessThan(1e-9);
  });

  it.each([
    ['ekf', Math.exp(-3) + 2 * 3],
    ['hybrid', Math.exp(-3) + 2 * (1 - Math.exp(-3))],
  ])('%s gives a decaying state the variance of its closed form', (filter, variance) => {
    const decay = modelFrom({
      ...{ timeUnit: 's', step: 1, processNoise: [2], measurementNoise: [1] },
      ...{ states: { x: { rate: '-0.5 * x', initial: 1, variance: 1 } }, outputs: { y: { value: 'x' } } },
    });
    const blank = {
      times: Float64Array.of(0, 3000),
      inputs: new Float64Array(0),
      measured: Float64Array.of(NaN, NaN),
    };
    expect(estimate(decay, blank, { filter }).deviations[1][0] ** 2).toBeCloseTo(variance, 9);
  });
});

it('a pass that lets the covariances settle gives what the full one gives', () => {
  const driven = modelFrom({
    ...{ timeUnit: 's', step: 1, inputs: ['u'], processNoise: [0.3, 0.1], measurementNoise: [1] },
    states: {
      a: { rate: 'b - a + u', initial: 1, variance: 1 },
      b: { rate: '-0.3 * b', initial: 0, variance: 2 },
    },
    outputs: { y: { value: 'a + 2 * u' } },
  });
  const long = simulatedRecord(model, 400, 3);
  const drivenRecord = { ...long, inputs: long.times.map(Math.sin), measured: long.measured.slice(0, 400) };
  for (const [used, data] of [
    [model, long],
    [driven, drivenRecord],
  ]) {
    const [quick, full] = [
      passOver(used, filterSettings.parse({}), data, true),
      estimate(used, data, {}, { smooth: true }),
    ];
    expect(allowsSteadyState(used, data)).toBe(true);
    expect(quick.logLikelihood).toBeCloseTo(full.logLikelihood, 8);
    expect(largestDifference(quick.path.moments, full.estimation.smoothedPath().moments)).toBeLessThan(1e-10);
    expect(largestDifference(steadyStateFilter(used, data, false).results, full.means)).toBeLessThan(1e-10);
  }
});

it.each(['kf', 'ukf'])('%s keeps covariances positive with a vague start and an exact meter', (filter) => {
  const system = {
    A: [
      [1, 1],
      [0, 1],
    ],
    H: [[1, 0]],
    Q: [
      [0, 0],
      [0, 0],
    ],
    R: [[1e-8]],
    initial: [0, 0],
    variances: [1e6, 1e6],
  };
  const line = {
    times: record.times,
    inputs: record.inputs,
    measured: record.times.map((time) => 5 + time / 500),
  };
  const { means, deviations, estimation } = estimate(modelOf(system), line, { filter }, { smooth: true });
  expect(means.at(-1)[1]).toBeCloseTo(2, 6);
  // The standard error of a fitted line's slope.
  expect(deviations.at(-1)[1] / Math.sqrt(12e-8 / (ROWS ** 3 - ROWS))).toBeCloseTo(1, 1);
  expect(Math.min(...estimation.smoothed().deviations)).toBeGreaterThan(0);
});

it('gives a black box the same likelihood in the steady state as row by row', () => {
  const network = (...weights) => ({
    dimension: 2,
    bases: new Float64Array(0),
    weights: Float64Array.from(weights),
  });
  const box = asModel({
    states: 1,
    transition: network(0.7, 0.5, 0.1),
    output: network(1, 0.2, -0.3),
    processNoise: Float64Array.of(0.1),
    measurementNoise: Float64Array.of(0.2),
  });
  const times = new Float64Array(100).map((_, row) => row);
  const rows = { times, inputs: times.map(Math.sin), measured: times.map((time) => Math.cos(time / 3)) };
  expect(steadyStateFilter(box, rows, true).logLikelihood).toBeCloseTo(estimate(box, rows).logLikelihood, 9);
});
