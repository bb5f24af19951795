import { packedSize } from '../../matrices/algebra.ts';
import type { Model } from '../../models/model.ts';
import { LOST_PIVOT } from '../../numerics/cholesky.ts';
import { emptyBelief, type Belief } from '../filter.ts';

/** The filter computes with the packed `factors`, which follow the covariance in `values`. That is only for reading. */
export interface FactoredBelief extends Belief {
  factors: Float64Array;
}

export const factorsAt = (size: number): number => size + size * size;
export const beliefSize = (size: number): number => factorsAt(size) + packedSize(size);

export function emptyFactoredBelief(size: number): FactoredBelief {
  const belief = emptyBelief(size, packedSize(size));
  return { ...belief, factors: belief.values.subarray(factorsAt(size)) };
}

/** Fills `root` with L sqrt(D), which is the covariance's Cholesky factor. */
export function choleskyOf({ mean: { length: n }, factors }: FactoredBelief, root: Float64Array): void {
  for (let j = 0; j < n; j++) {
    const deviation = (root[j * n + j] = Math.sqrt(factors[packedSize(j) + j]));
    for (let i = j + 1; i < n; i++) root[i * n + j] = factors[packedSize(i) + j] * deviation;
  }
}

/**
 * Keeps a mean inside the bounds, and tells whether that moved it. `shift` then has the same move in the sources of the
 * factors at `at`, but for those that have next to no variance.
 */
export function clip(
  { lower, upper }: Model,
  mean: Float64Array,
  factors: Float64Array,
  at: number,
  shift: Float64Array,
): boolean {
  const n = lower.length;
  let hasMoved = false;
  for (let i = 0; i < n; i++) {
    const bounded = mean[i] < lower[i] ? lower[i] : mean[i] > upper[i] ? upper[i] : mean[i];
    shift[i] = bounded - mean[i];
    hasMoved ||= bounded !== mean[i];
    mean[i] = bounded;
  }
  for (let i = 0; hasMoved && i < n; i++) {
    const row = at + packedSize(i);
    let variance = factors[row + i];
    for (let j = 0; j < i; j++) {
      shift[i] -= factors[row + j] * shift[j];
      variance += factors[row + j] ** 2 * factors[at + packedSize(j) + j];
    }
    if (!(factors[row + i] > LOST_PIVOT * variance)) shift[i] = 0;
  }
  return hasMoved;
}

export const hasBounds = ({ lower, upper }: Model): boolean => [...lower, ...upper].some(Number.isFinite);
