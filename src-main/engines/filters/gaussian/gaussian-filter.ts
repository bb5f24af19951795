import { packedSize } from '../../matrices/algebra.ts';
import type { Model } from '../../models/model.ts';
import {
  copy,
  emptyBelief,
  keepInBounds,
  LOG_TWO_PI,
  type Belief,
  type Filter,
  type SmoothedPath,
} from '../filter.ts';
import { beliefSize, emptyFactoredBelief, factorsAt, type FactoredBelief } from './factored-belief.ts';
import { kalmanKernels, type KalmanKernels } from './kalman-kernels.ts';
import type { AffineModel, Linearisation } from './linearisation.ts';
import { UdSmoother } from './ud-smoother.ts';

/** The Kalman filter in UD form, on whatever affine model its linearisation gives: the plain, extended, hybrid or unscented filter. */
export class GaussianFilter implements Filter {
  readonly prior: FactoredBelief;
  readonly posterior: FactoredBelief;
  readonly expected: Belief;
  readonly score = { nis: NaN, logLikelihood: NaN, effectiveSize: NaN };
  readonly smoother: UdSmoother | null;
  readonly #model: Model;
  readonly #linearisation: Linearisation;
  readonly #kernels: KalmanKernels;
  readonly #transition: AffineModel;
  readonly #measurement: AffineModel;
  readonly #innovation: Float64Array;
  readonly #noiseFactors: Float64Array;
  readonly #priorSpread: Float64Array;
  /** What the kernel `correct` gives, and the end of that. */
  readonly #corrected: Float64Array;
  readonly #sourceMap: Float64Array;

  constructor(model: Model, linearisation: Linearisation, history: number) {
    const [n, m] = [model.states.length, model.spec.outputs.length];
    this.#model = model;
    this.#linearisation = linearisation;
    this.#kernels = kalmanKernels(n, m, history > 0);
    this.smoother = history > 0 ? new UdSmoother(model, history) : null;
    this.prior = emptyFactoredBelief(n);
    this.posterior = emptyFactoredBelief(n);
    this.#priorSpread = this.prior.values.subarray(n);
    this.#corrected = new Float64Array(beliefSize(n) + 1 + m + n + n * n);
    this.#sourceMap = this.#corrected.subarray(beliefSize(n) + 1 + m);
    this.#noiseFactors = new Float64Array(packedSize(Math.max(n, m)));
    this.expected = emptyBelief(m);
    this.#transition = {
      mean: this.prior.mean,
      jacobian: new Float64Array(n * n),
      noise: new Float64Array(n * n),
    };
    this.#measurement = {
      mean: this.expected.mean,
      jacobian: new Float64Array(m * n),
      noise: new Float64Array(m * m),
    };
    this.#innovation = new Float64Array(m);
    this.prior.mean.set(model.initial);
    this.prior.covariance.set(model.initialCovariance);
    this.#kernels.factorStates(model.initialCovariance, this.prior.factors);
  }

  predict(inputs: Float64Array, steps: number, added?: Float64Array): void {
    const { prior, posterior } = this;
    const affine = this.#transition;
    const drift = this.#model.processNoise.mean;
    const n = drift.length;
    if (steps > 0) {
      this.#linearisation.transition(posterior, inputs, steps, affine);
      if (added) for (let at = 0; at < n * n; at++) affine.noise[at] += steps * added[at];
    } else {
      copy(posterior.mean, affine.mean, n);
      affine.noise.fill(0);
      for (let at = 0; at < n * n; at++) affine.jacobian[at] = at % (n + 1) === 0 ? 1 : 0;
    }
    for (let i = 0; i < n; i++) prior.mean[i] += steps * drift[i];
    keepInBounds(this.#model, prior.mean);
    this.#kernels.factorStates(affine.noise, this.#noiseFactors);
    this.#kernels.propagate(posterior.values, affine.jacobian, this.#noiseFactors, this.#priorSpread);
    this.smoother?.addMove(posterior, affine.jacobian, this.#noiseFactors);
  }

  expect(inputs: Float64Array): void {
    const affine = this.#measurement;
    const offset = this.#model.measurementNoise.mean;
    this.#linearisation.measurement(this.prior, inputs, affine);
    for (let i = 0; i < offset.length; i++) affine.mean[i] += offset[i];
    this.#kernels.project(this.prior.values, affine.jacobian, affine.noise, this.expected.covariance);
  }

  correct(measured: Float64Array): void {
    const { prior, posterior, score } = this;
    const { mean, jacobian, noise } = this.#measurement;
    const innovation = this.#innovation;
    const m = innovation.length;
    let count = 0;
    for (let i = 0; i < m; i++) {
      innovation[i] = measured[i] - mean[i];
      if (Number.isNaN(measured[i])) this.#leaveOut(i);
      else count++;
    }
    if (count === 0) {
      copy(prior.values, posterior.values, prior.values.length);
      score.nis = score.logLikelihood = 0;
      return;
    }
    const [corrected, at] = [this.#corrected, prior.values.length];
    this.#kernels.factorOutputs(noise, this.#noiseFactors);
    this.#kernels.correct(prior.values, jacobian, this.#noiseFactors, innovation, corrected);
    copy(corrected, posterior.values, at);
    this.smoother?.addCorrection(this.#sourceMap);
    this.keepPosteriorInBounds();
    score.nis = corrected[at];
    let [logDeterminant, product] = [0, 1];
    for (let i = 0; i < m; i++) {
      product *= corrected[at + 1 + i];
      // One logarithm for several variances, but not so many that they overflow.
      if (i % 4 < 3 && i < m - 1) continue;
      logDeterminant += Math.log(product);
      product = 1;
    }
    score.logLikelihood = -0.5 * (count * LOG_TWO_PI + score.nis + logDeterminant);
  }

  keepPosteriorInBounds(): void {
    if (this.smoother) this.smoother.keepInBounds(this.posterior);
    else keepInBounds(this.#model, this.posterior.mean);
  }

  save(): Float64Array {
    return this.posterior.values.slice();
  }

  restore(saved: Float64Array): void {
    const { values, mean, covariance, factors } = this.posterior;
    values.set(saved);
    // Version 0.1 saved no factors.
    if (saved.length === factorsAt(mean.length)) this.#kernels.factorStates(covariance, factors);
  }

  smooth(nodes: number, report: (fraction: number) => void): SmoothedPath {
    if (!this.smoother) throw new Error('This filter has kept no history.');
    return this.smoother.smooth(nodes, this.posterior, report);
  }

  /** Makes an output one that says nothing, so that one kernel serves every subset. */
  #leaveOut(output: number): void {
    const { jacobian, noise } = this.#measurement;
    const [n, m] = [this.prior.mean.length, this.#innovation.length];
    this.#innovation[output] = 0;
    for (let j = 0; j < n; j++) jacobian[output * n + j] = 0;
    for (let j = 0; j < m; j++) noise[output * m + j] = noise[j * m + output] = j === output ? 1 : 0;
  }
}
