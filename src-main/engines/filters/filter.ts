import type { Model } from '../models/model.ts';

export const LOG_TWO_PI = Math.log(2 * Math.PI);
/** Weight that lies on fewer particles has collapsed, and their spread says nothing. */
export const FEWEST_EFFECTIVE = 3;

/** A mean and a covariance, which are views of the start of `values`. */
export interface Belief {
  values: Float64Array;
  mean: Float64Array;
  covariance: Float64Array;
}

export function emptyBelief(size: number, spare = 0): Belief {
  const values = new Float64Array(size + size * size + spare);
  return { values, mean: values.subarray(0, size), covariance: values.subarray(size, size + size * size) };
}

/** The states given all the measurements, at each node: the start, and the end of each `predict`. */
export interface SmoothedPath {
  nodes: number;
  /** For each node: its mean, its covariance, and its lag-one covariance E[(x - mean)(next x - next mean)']. */
  moments: Float64Array;
  /** From a particle smoother: equally likely paths. For each node, the state on each path, and how many differ. */
  draws?: { count: number; states: Float64Array; effectiveSizes: Float64Array };
}

export const momentsSize = (states: number): number => states + 2 * states * states;

/** Every filter. At each node: `predict` (except at the first), `expect`, `correct`. */
export interface Filter {
  /** Before and after the node's measurements. A particle filter keeps only the prior's mean. */
  readonly prior: Belief;
  readonly posterior: Belief;
  /** Of the measurements, noise included. */
  readonly expected: Belief;
  /** Of the last correction. */
  readonly score: { nis: number; logLikelihood: number; effectiveSize: number };
  /** With `steps` 0, nothing moves. `added` is a covariance per step that this move has on top of the process noise. */
  predict(inputs: Float64Array, steps: number, added?: Float64Array): void;
  expect(inputs: Float64Array): void;
  /** NaN means not measured. */
  correct(measured: Float64Array): void;
  /** All that it needs to carry on from its posterior. */
  save(): Float64Array;
  restore(saved: Float64Array): void;
  /** Once, and only for a filter that was made to keep its history. It ends at node `nodes - 1`. */
  smooth(nodes: number, report: (fraction: number) => void): SmoothedPath;
}

export function keepInBounds({ lower, upper }: Model, state: Float64Array, at = 0): void {
  for (let i = 0; i < lower.length; i++) {
    if (state[at + i] < lower[i]) state[at + i] = lower[i];
    else if (state[at + i] > upper[i]) state[at + i] = upper[i];
  }
}

/** For the short arrays of a hot loop, this beats `set`. */
export function copy(from: Float64Array, to: Float64Array, count: number, fromAt = 0, toAt = 0): void {
  for (let k = 0; k < count; k++) to[toAt + k] = from[fromAt + k];
}
