import { describe, expect, it } from 'vitest';
import { modelOf, simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { Estimation } from '../../../src-main/engines/filters/estimation.ts';
import { passOver } from '../../../src-main/engines/filters/run-record.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { filterSettings } from '../../../src-shared/estimators/settings.ts';
import { isThorough } from '../../support/thorough.ts';
import { estimate, modelFrom } from './support.ts';

/** The reference counts in fixed point, with 120 decimals. */
const BITS = 400n;
const big = (value) => BigInt(Math.round(value * 2 ** 400));
const plain = (value) => Number(value) / 2 ** 400;
const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const dot = (weights, at) => weights.reduce((sum, weight, k) => sum + weight * at(k), 0n) >> BITS;

/** Least squares: all rows' states as one Gaussian, conditioned on each measurement in turn. */
function exactly(system, measured, rows) {
  const [n, m] = [system.A.length, system.H.length];
  const [A, H] = [system.A, system.H].map((matrix) => matrix.map((row) => row.map(big)));
  const mean = system.initial.map(big);
  const P = list(n, (i) => list(n, (j) => (i === j ? big(system.variances[i]) : 0n)));
  for (let at = n; at < n * rows; at++) {
    const [i, before] = [at % n, at - (at % n) - n];
    mean.push(dot(A[i], (k) => mean[before + k]));
    P.push(list(at, (j) => dot(A[i], (k) => P[before + k][j])));
    P[at].forEach((value, j) => P[j].push(value));
    P[at].push(dot(A[i], (k) => P[at][before + k]) + big(system.Q[i][i]));
  }
  const beliefAt = (row) =>
    list(n, (i) => [plain(mean[row * n + i]), Math.sqrt(plain(P[row * n + i][row * n + i]))]);
  const filtered = list(rows, (row) => {
    H.forEach((h, output) => {
      if (Number.isNaN(measured[row * m + output])) return;
      const cross = P.map((entries) => dot(h, (k) => entries[row * n + k]));
      const variance = dot(h, (k) => cross[row * n + k]) + big(system.R[output][output]);
      const error = big(measured[row * m + output]) - dot(h, (k) => mean[row * n + k]);
      cross.forEach((entry, i) => {
        const gain = (entry << BITS) / variance;
        mean[i] += (gain * error) >> BITS;
        for (let j = 0; j <= i; j++) P[j][i] = P[i][j] -= (gain * cross[j]) >> BITS;
      });
    });
    return beliefAt(row);
  });
  return { filtered: filtered.flat(), smoothed: list(rows, beliefAt).flat() };
}

/** Integrators, modes that decay without noise, twin meters and states that nothing sees are all among these. */
function randomCase(seed) {
  const { uniform, normal } = createRandom(seed);
  const pick = (...values) => values[Math.floor(uniform() * values.length)];
  const [n, m] = [seed % 20 === 0 ? 9 : pick(1, 2, 2, 3, 4), pick(1, 1, 2, 3)];
  const rows = Math.floor(pick(12, 60) / Math.max(n, 2)) + 2;
  const entry = () => Number(normal().toFixed(2));
  const diagonal = (size, variance) => list(size, (i) => list(size, (j) => (i === j ? variance() : 0)));
  const dynamics = pick(
    (i, j) => Number(j === i || j === i + 1),
    (i, j) => (i === j ? pick(1, 0.9, 0.5, 0.1) : pick(0, 0.2 * entry())),
    () => entry() / 2 / Math.sqrt(n),
  );
  const first = list(n, () => pick(0, 1, entry())).with(0, 1);
  const processNoise = pick(
    () => 0,
    () => pick(0, 1e-12, 1e-4, 1),
  );
  const system = {
    A: list(n, (i) => list(n, (j) => Number(dynamics(i, j).toFixed(3)))),
    H: list(m, (i) => (i === 0 || uniform() < 0.3 ? first : list(n, () => pick(0, entry())))),
    Q: diagonal(n, processNoise),
    R: diagonal(m, () => pick(1e-12, 1e-12, 1e-8, 1)),
    initial: list(n, entry),
    variances: list(n, () => pick(1e12, 1e12, 1e8, 1)),
  };
  // The plant starts well inside the prior, as it does where a wide one stands for "unknown".
  const record = simulatedRecord(modelOf({ ...system, variances: list(n, () => 1) }), rows, seed);
  const missing = pick(0, 0.3);
  const measured = record.measured.map((value) => (uniform() < missing ? NaN : value));
  return { system, rows, record: { ...record, measured } };
}

/** The worst error of a deviation, as a share of it, and of a mean, in deviations. */
function worstErrors(exact, means, deviations) {
  expect(deviations).toHaveLength(exact.length);
  // Under this, a double cannot tell the state from its mean.
  const floor = 1e-12;
  return {
    deviation: Math.max(...exact.map(([, sd], i) => Math.abs(deviations[i] - sd) / Math.max(sd, floor))),
    mean: Math.max(...exact.map(([mean, sd], i) => Math.abs(means[i] - mean) / Math.max(sd, 1e-7))),
  };
}

describe('with initial variances up to 1e12, and measurement variances down to 1e-12', () => {
  const cases = list(isThorough ? 2000 : 60, (seed) => {
    const made = randomCase(seed);
    return { seed, ...made, exact: exactly(made.system, made.record.measured, made.rows) };
  });

  it.each(['kf', 'ekf', 'ukf'])('%s and its smoother are within 1 % of least squares', (filter) => {
    const faults = cases.flatMap(({ seed, system, record, exact }) => {
      const run = estimate(modelOf(system), record, { filter }, { smooth: true });
      const smoothed = run.estimation.smoothed();
      const errors = [
        worstErrors(exact.filtered, run.means.flat(), run.deviations.flat()),
        worstErrors(exact.smoothed, smoothed.means, smoothed.deviations),
      ];
      return errors.every(({ deviation, mean }) => deviation < 0.01 && mean < 0.05) ? [] : [{ seed, errors }];
    });
    expect(faults).toEqual([]);
  });

  it("so is a tuner's pass", () => {
    for (const { seed, system, record, rows, exact } of cases) {
      const n = system.A.length;
      const { moments } = passOver(modelOf(system), filterSettings.parse({}), record, true).path;
      const at = (k) => Math.floor(k / n) * (n + 2 * n * n);
      const means = list(rows * n, (k) => moments[at(k) + (k % n)]);
      const deviations = list(rows * n, (k) => Math.sqrt(moments[at(k) + n + (k % n) * (n + 1)]));
      expect(worstErrors(exact.smoothed, means, deviations).deviation, `seed ${seed}`).toBeLessThan(0.01);
    }
  });

  it('a filter that is saved and restored after any row goes on alike', () => {
    for (const { system, record, rows } of cases.slice(0, 20)) {
      const [model, m] = [modelOf(system), system.H.length];
      let estimation = new Estimation(model, filterSettings.parse({}));
      for (let row = 0; row < rows; row++) {
        const saved = estimation.save();
        estimation = new Estimation(model, filterSettings.parse({}));
        estimation.restore(saved);
        estimation.step(record.times[row], record.inputs, record.measured.subarray(row * m, (row + 1) * m));
      }
      expect([...estimation.deviations]).toEqual(estimate(model, record).deviations.at(-1));
    }
  });
});

describe('a ramp of which nothing is known at first', () => {
  const ramp = (variance, noise, bounds = {}) =>
    modelFrom({
      ...{ timeUnit: 's', step: 1, processNoise: [0, 0], measurementNoise: [noise] },
      states: {
        level: { next: 'level + slope', initial: 0, variance, ...bounds },
        slope: { next: 'slope', initial: 0, variance, ...bounds },
      },
      outputs: { meter: 'level' },
    });
  const rampRecord = (noise) => {
    const record = simulatedRecord(ramp(0, noise), 100, 1);
    return { ...record, measured: record.measured.map((value, row) => value + 5 + row) };
  };

  it.each([
    ['enkf', {}],
    ['ensrf', {}],
    ['ukf', { min: 0, max: 1000 }],
  ])('is smoothed by %s as by the Kalman filter, with bounds %o', (filter, bounds) => {
    const [exact, found] = ['kf', filter].map((filter) =>
      estimate(
        ramp(1e12, 1e-12, bounds),
        rampRecord(1e-12),
        { filter },
        { smooth: true },
      ).estimation.smoothed(),
    );
    const pairs = list(exact.means.length, (i) => [exact.means[i], exact.deviations[i]]);
    const errors = worstErrors(pairs, found.means, found.deviations);
    expect([errors.deviation < 0.01, errors.mean < 0.05]).toEqual([true, true]);
  });

  it('collapses the particles, and the verdict says so', () => {
    const { diagnostics, estimation } = estimate(
      ramp(1e4, 0.01),
      rampRecord(0.01),
      { filter: 'pf' },
      { smooth: true },
    );
    expect(diagnostics.verdict.advice).toContain('a few particles');
    expect(estimation.smoothed().collapsedRows).toBeGreaterThan(0);
  });
});

it.each([
  ['dies away', ['0.5 * a + 0.4 * b', '0.4 * a + 0.6 * b']],
  ['is gone in a step', ['3 * c', '0.7 * c + 1e-11 * b']],
])('the ensemble smoother bears a mode without noise that %s', (_, [a, b]) => {
  const state = (next) => ({ next, initial: 0, variance: 1 });
  const model = modelFrom({
    ...{ timeUnit: 's', step: 1, processNoise: [0, 0, 0.01], measurementNoise: [0.09] },
    states: { a: state(a), b: state(b), c: state('0.9 * c') },
    outputs: { meter: 'a + c' },
  });
  const record = simulatedRecord(model, 100, 1);
  const [exact, found] = ['kf', 'ensrf'].map(
    (filter) => estimate(model, record, { filter }, { smooth: true }).estimation.smoothed().deviations,
  );
  expect(Math.max(...found.map((sd, i) => Math.abs(sd / exact[i] - 1)))).toBeLessThan(0.3);
});

it.each(['enkf', 'ensrf'])('%s takes a precise and a poor meter together under a wide prior', (filter) => {
  const unknown = (next) => ({ next, initial: 0, variance: 1e12 });
  const model = modelFrom({
    ...{ timeUnit: 's', step: 1, processNoise: [0, 0], measurementNoise: [1e-12, 1] },
    ...{
      states: { a: unknown('a'), b: unknown('b') },
      outputs: { sum: 'a + b', blend: '0.7 * a + 1.2 * b' },
    },
  });
  const record = { ...simulatedRecord(model, 1, 1), measured: Float64Array.of(3, 3.1) };
  const { means, deviations } = estimate(model, record, { filter });
  [...means[0], ...deviations[0]].forEach((value, i) => expect(value).toBeCloseTo([1, 2, 2, 2][i], 1));
});
