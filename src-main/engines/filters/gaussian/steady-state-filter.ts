import { packedSize } from '../../matrices/algebra.ts';
import { compileProgram, keptBySize } from '../../matrices/compile-program.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { copy, momentsSize } from '../filter.ts';
import { factorsAt, hasBounds } from './factored-belief.ts';
import { GaussianFilter } from './gaussian-filter.ts';
import { tangent } from './linearisation.ts';
import { isPlain } from './plain-row.ts';
import { linkLayout, smoothedLayout, smootherKernels } from './smoother-kernels.ts';
import type { UdSmoother } from './ud-smoother.ts';
import { correction } from './ud-steps.ts';

/** Factors that move by less than this share in a step have converged. */
const CONVERGED = 1e-13;

/** Of the packed factors at `at`. An entry of L counts by the deviation that it stands for. */
function hasConverged(a: Float64Array, b: Float64Array, n: number, at: number): boolean {
  for (let i = 0; i < n; i++) {
    const row = at + packedSize(i);
    let [variance, change] = [a[row + i], 0];
    for (let j = 0; j < i; j++) {
      variance += a[row + j] ** 2 * a[at + packedSize(j) + j];
      change += (a[row + j] - b[row + j]) ** 2 * a[at + packedSize(j) + j];
    }
    if (!(change <= CONVERGED ** 2 * variance && Math.abs(a[row + i] - b[row + i]) <= CONVERGED * a[row + i]))
      return false;
  }
  return true;
}

const kernelsFor = keptBySize((n: number, m: number) => {
  const [size, link, next] = [Math.max(n, m), linkLayout(n), smoothedLayout(n)];
  const sourceGainAt = n * m + m * m;
  return {
    /** (prior, H, R) to the gain, the innovation's precision, and the source map for each output's innovation. */
    gains: compileProgram(size, 3, (algebra) => {
      const { input, symmetric, factored, identity, decomposed } = algebra;
      const measurement = { H: input(1, m, n), noise: decomposed(symmetric(2, m)), innovation: identity(m) };
      const after = correction(
        algebra,
        { n, m, cases: m, smooths: true },
        factored(0, n, factorsAt(n)),
        measurement,
      );
      return [after.shift, after.nis, ...after.sourceMap];
    }),
    /** (gains, mean, innovation) to the corrected mean and the NIS. */
    correctMean: compileProgram(size, 3, ({ input, plus, times, sandwich }) => [
      plus(input(1, n, 1), times(input(0, n, m), input(2, m, 1))),
      sandwich(input(2, 1, m), input(0, m, m, n * m)),
    ]),
    /** (gains, innovation, link) to the link's shift. */
    linkShift: compileProgram(size, 3, ({ input, times }) => [
      times(input(2, n, n, link.slope), times(input(0, n, m, sourceGainAt), input(1, m, 1))),
    ]),
    /** (link, smoothed next node) to the smoothed mean, and that of the sources. */
    smoothMean: compileProgram(size, 2, ({ input, factored, plus, times }) => {
      const sources = plus(
        input(0, n, 1, link.shift),
        times(input(0, n, n, link.slope), input(1, n, 1, next.sourceMean)),
      );
      return [plus(input(0, n, 1), times(factored(0, n, link.factors).L, sources)), sources];
    }),
  };
});

/** A time-invariant linear model without bounds, and a full row at every step. */
export function allowsSteadyState(model: Model, { times, measured }: DataRecord): boolean {
  if (!model.isTimeInvariant || !isPlain(model) || hasBounds(model) || times.length === 0) return false;
  for (let row = 1; row < times.length; row++) if (times[row] - times[row - 1] !== model.stepMs) return false;
  for (let at = 0; at < measured.length; at++) if (Number.isNaN(measured[at])) return false;
  return true;
}

/**
 * The steady-state Kalman filter and smoother, where `allowsSteadyState` holds. Covariances soon stop changing, and
 * from there on only means are computed. `results` has each row's filtered mean, or with `smooth` its smoothed moments.
 */
export function steadyStateFilter(
  model: Model,
  record: DataRecord,
  smooth: boolean,
  spent?: Float64Array,
): { logLikelihood: number; results: Float64Array } {
  const [n, m, p] = [model.states.length, model.spec.outputs.length, model.spec.inputs.length];
  const [rows, size] = [record.times.length, smooth ? momentsSize(n) : n];
  const kernels = kernelsFor(n, m);
  const filter = new GaussianFilter(model, tangent(model), Number(smooth));
  const { prior, posterior, expected, smoother } = filter;
  const [inputs, measured, before] = [new Float64Array(p), new Float64Array(m), posterior.values.slice()];
  const results = spent?.length === rows * size ? spent : new Float64Array(rows * size);
  let [row, logLikelihood] = [0, 0];

  for (; row < rows && (row < 2 || !hasConverged(before, posterior.values, n, factorsAt(n))); row++) {
    before.set(posterior.values);
    if (row > 0) filter.predict(inputs, 1);
    copy(record.inputs, inputs, p, row * p);
    copy(record.measured, measured, m, row * m);
    filter.expect(inputs);
    filter.correct(measured);
    logLikelihood += filter.score.logLikelihood;
    if (!smooth) copy(posterior.mean, results, n, 0, row * n);
  }

  const steadyFrom = row;
  const [H, gains] = [new Float64Array(m * n), new Float64Array(2 * n * m + m * m + n * n)];
  model.measureWithJacobian(model.initial, inputs, measured, H);
  kernels.gains(prior.values, H, model.measurementNoise.covariance, gains);
  const logConstant = filter.score.logLikelihood + filter.score.nis / 2;
  const [mean, ahead, shift] = [posterior.mean, prior.mean, new Float64Array(n)];
  for (; row < rows; row++) {
    model.advance(mean, inputs, 1, ahead);
    copy(record.inputs, inputs, p, row * p);
    model.measure(ahead, inputs, expected.mean);
    for (let i = 0; i < m; i++) measured[i] = record.measured[row * m + i] - expected.mean[i];
    if (smoother) {
      kernels.linkShift(gains, measured, smoother.link, shift);
      copy(mean, results, n, 0, (row - 1) * size);
      copy(shift, results, n, 0, (row - 1) * size + n);
    }
    kernels.correctMean(gains, ahead, measured, before);
    copy(before, mean, n);
    logLikelihood += logConstant - before[n] / 2;
    if (!smooth) copy(mean, results, n, 0, row * n);
  }
  if (smoother) {
    // The steady link: the last one, once it has followed a correction.
    const [link, followed] = [smoother.link.slice(), new Float64Array(n + n * n)];
    smootherKernels(n).follow(link, gains.subarray(2 * n * m + m * m - n), followed);
    link.set(followed, linkLayout(n).shift);
    smoothBack(results, { n, m, steadyFrom, link }, smoother, smoother.lastNode(mean, posterior.factors));
  }
  return { logLikelihood, results };
}

/** From `steadyFrom - 1` on, `results` holds the start of each link: its mean and its shift. */
function smoothBack(
  results: Float64Array,
  { n, m, steadyFrom, link }: { n: number; m: number; steadyFrom: number; link: Float64Array },
  smoother: UdSmoother,
  next: Float64Array,
): void {
  const [size, { sourceMean, sourceFactors }] = [momentsSize(n), smoothedLayout(n)];
  const [{ smooth }, { smoothMean }] = [smootherKernels(n), kernelsFor(n, m)];
  const [current, moments] = [next.slice(), next.subarray(0, size)];
  results.set(moments, results.length - size);
  let isConverged = false;
  for (let row = results.length / size - 2; row >= steadyFrom - 1; row--) {
    copy(results, link, 2 * n, row * size);
    if (isConverged) {
      smoothMean(link, next, current);
      copy(current, next, n);
      copy(current, next, n, n, sourceMean);
    } else {
      smooth(link, next, current);
      isConverged = hasConverged(current, next, n, sourceFactors);
      next.set(current);
    }
    results.set(moments, row * size);
  }
  results.set(smoother.smoothBefore(steadyFrom - 1, next, () => undefined));
}
