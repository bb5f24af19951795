import type { ModelSpec } from '../../../src-shared/estimators/model.ts';

/** All matrices are row-major. */
export interface Noise {
  /** Of the whole mixture, which is all that a Gaussian filter can use. */
  mean: Float64Array;
  covariance: Float64Array;
  components: { weight: number; mean: Float64Array; covariance: Float64Array }[];
}

/**
 * A compiled model: two functions, transition and measurement, with their Jacobians. Tracked parameters are states
 * that stand still, after the model's own. The functions allocate nothing, and keep nothing from one call to the
 * next. They never throw: a result that cannot be had is NaN in the states to blame. No output may be an input too.
 */
export interface Model {
  spec: ModelSpec;
  states: { name: string; unit: string | null }[];
  stepMs: number;
  /** Transition and measurement are affine in the states. A continuous one is then solved exactly. */
  isLinear: boolean;
  /** They are affine in the inputs too, so their Jacobians never change. */
  isTimeInvariant: boolean;
  /** For each output, the index of the state that it simply equals, or -1. */
  measuredStates: number[];
  /** In the spec's order. A tuner may change them, and the noises and the initial state, between runs. */
  parameters: Float64Array;
  initial: Float64Array;
  initialCovariance: Float64Array;
  /** Infinite where a state has no bound. The functions do not apply them. */
  lower: Float64Array;
  upper: Float64Array;
  processNoise: Noise;
  measurementNoise: Noise;

  /** `steps` is the elapsed time in nominal steps, above 0. For a discrete model it is 1. */
  advance(state: Float64Array, inputs: Float64Array, steps: number, next: Float64Array): void;
  /** Also the derivative of `next` by `state`. */
  advanceWithJacobian(
    state: Float64Array,
    inputs: Float64Array,
    steps: number,
    next: Float64Array,
    jacobian: Float64Array,
  ): void;
  /** Also what `perStep`, a covariance, adds up to when it is integrated along the way. For continuous models. */
  advanceWithNoise(
    state: Float64Array,
    inputs: Float64Array,
    steps: number,
    perStep: Float64Array,
    results: { next: Float64Array; jacobian: Float64Array; noise: Float64Array },
  ): void;
  measure(state: Float64Array, inputs: Float64Array, outputs: Float64Array): void;
  measureWithJacobian(
    state: Float64Array,
    inputs: Float64Array,
    outputs: Float64Array,
    jacobian: Float64Array,
  ): void;
}

/** Rows of data for a model, in rising time. */
export interface DataRecord {
  times: Float64Array;
  /** A row of each per time, in the model's order. Inputs are always numbers; NaN in `measured` means not measured. */
  inputs: Float64Array;
  measured: Float64Array;
}
