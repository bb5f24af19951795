import type { CompiledKernel } from '../../expressions/compile.ts';
import { packedSize } from '../../matrices/algebra.ts';
import { LARGEST_UNROLLED } from '../../matrices/compile-program.ts';
import { hasAngles } from '../../models/angles.ts';
import type { Model } from '../../models/model.ts';
import { DIVERGENCE_LIMIT } from '../divergence.ts';
import { keepInBounds } from '../filter.ts';
import type { RowInnovation } from '../gate.ts';
import { beliefSize, hasBounds } from './factored-belief.ts';
import type { GaussianFilter } from './gaussian-filter.ts';
import { kalmanKernels } from './kalman-kernels.ts';
import { rowKernel, TOTALS } from './row-kernel.ts';

/** Where a row's results go, besides the filter's beliefs. */
interface RowResults {
  innovation: RowInnovation;
  deviations: Float64Array;
}

/** Its noises are the same at every step and have no mean, and it measures no angle. */
export function isPlain(model: Model): boolean {
  const { spec, processNoise, measurementNoise } = model;
  return (
    !spec.parameterNoise &&
    !hasAngles(model) &&
    [...processNoise.mean, ...measurementNoise.mean].every((value) => value === 0)
  );
}

/**
 * Takes a Kalman or extended filter through a row that comes one step after the last, with one kernel. The numbers are
 * those of `predict`, `expect` and `correct`, whose short loops cost a small model as much as its arithmetic.
 */
export class PlainRow {
  readonly #model: Model;
  readonly #filter: GaussianFilter;
  readonly #results: RowResults;
  readonly #kernel: CompiledKernel;
  readonly #isBounded: boolean;
  readonly #transitionJacobian: Float64Array;
  readonly #measurementJacobian: Float64Array;
  readonly #corrected: Float64Array;
  readonly #link: Float64Array;
  readonly #noiseFactors: Float64Array;
  readonly #totals = new Float64Array(Object.keys(TOTALS).length);

  static suits(model: Model): boolean {
    return isPlain(model) && Math.max(model.states.length, model.spec.outputs.length) <= LARGEST_UNROLLED;
  }

  constructor(model: Model, filter: GaussianFilter, results: RowResults) {
    const [n, m] = [model.states.length, model.spec.outputs.length];
    this.#model = model;
    this.#filter = filter;
    this.#results = results;
    this.#kernel = rowKernel(n, m, filter.smoother !== null);
    this.#isBounded = hasBounds(model);
    this.#transitionJacobian = new Float64Array(n * n);
    this.#measurementJacobian = new Float64Array(m * n);
    this.#corrected = new Float64Array(beliefSize(n));
    this.#link = filter.smoother?.link ?? new Float64Array(0);
    this.#noiseFactors = new Float64Array(packedSize(n));
    kalmanKernels(n, m, filter.smoother !== null).factorStates(
      model.processNoise.covariance,
      this.#noiseFactors,
    );
  }

  /** False near a breakdown. The posterior is then as it was, so that the row can be taken the long way. */
  take(heldInputs: Float64Array, inputs: Float64Array, measured: Float64Array): boolean {
    const model = this.#model;
    const { prior, posterior, expected, smoother } = this.#filter;
    const { innovation, deviations } = this.#results;
    const totals = this.#totals;
    model.advanceWithJacobian(posterior.mean, heldInputs, 1, prior.mean, this.#transitionJacobian);
    if (this.#isBounded) keepInBounds(model, prior.mean);
    model.measureWithJacobian(prior.mean, inputs, expected.mean, this.#measurementJacobian);
    this.#kernel(
      posterior.values,
      this.#transitionJacobian,
      this.#noiseFactors,
      prior.mean,
      this.#measurementJacobian,
      model.measurementNoise.covariance,
      expected.mean,
      measured,
      this.#link,
      expected.covariance,
      this.#corrected,
      deviations,
      innovation.standardised,
      totals,
    );
    if (!(
      totals[TOTALS.size] < DIVERGENCE_LIMIT * DIVERGENCE_LIMIT &&
      Number.isFinite(totals[TOTALS.logLikelihood])
    ))
      return false;

    smoother?.keepLink();
    posterior.values.set(this.#corrected);
    if (this.#isBounded) this.#filter.keepPosteriorInBounds();
    innovation.nis = totals[TOTALS.nis];
    innovation.count = totals[TOTALS.count];
    innovation.logLikelihood = totals[TOTALS.logLikelihood];
    return true;
  }
}
