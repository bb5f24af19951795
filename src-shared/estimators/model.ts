export const SECONDS_PER_UNIT = { s: 1, min: 60, h: 3600, d: 86_400 };
export type TimeUnit = keyof typeof SECONDS_PER_UNIT;

export interface ParameterSpec {
  name: string;
  value: number;
  sd?: number;
  min?: number;
  max?: number;
  /** The variance of its random walk per step, when it is tracked. */
  drift?: number;
}

export interface StateSpec {
  name: string;
  /** Its rate in a continuous model, and its next value in a discrete one. */
  expression: string;
  initial: number;
  variance: number;
  min?: number;
  max?: number;
  unit?: string;
}

export interface OutputSpec {
  name: string;
  expression: string;
  unit?: string;
  /** Of an angle, whose meter starts again after so much. */
  period?: number;
}

/** A mixture of Gaussians, whose weights add up to 1. Plain noise is one component with mean 0. */
export type NoiseSpec = { weight: number; mean: number[]; covariance: number[][] }[];

/** Process noise that varies along a run, because it comes from uncertain parameters. It adds to the constant one. */
export interface ParameterNoiseSpec {
  parameters: string[];
  covariance: number[][];
  /** Each state's mean squared error. With these the covariance narrows as the states grow sensitive to the parameters. */
  stateErrors?: number[];
  /** So many draws of the parameters take the place of the linearisation. */
  draws?: number;
}

/** A model file that has been checked. */
export interface ModelSpec {
  name: string;
  timeUnit: TimeUnit;
  step: number;
  isContinuous: boolean;
  /** `auto` turns to the method for stiff equations when the explicit one stalls. */
  integrator: 'auto' | 'stiff';
  parameters: ParameterSpec[];
  inputs: string[];
  lets: { name: string; expression: string }[];
  states: StateSpec[];
  outputs: OutputSpec[];
  processNoise: NoiseSpec;
  measurementNoise: NoiseSpec;
  parameterNoise?: ParameterNoiseSpec;
}

/** A mistake in a model file. Lines and columns count from 1. */
export interface ModelProblem {
  line: number;
  column: number;
  /** How many characters to underline. */
  length: number;
  message: string;
}

export interface ModelTemplate {
  id: string;
  title: string;
  /** One sentence on what it shows. */
  description: string;
  text: string;
  /** What to simulate it with: each input's usual value, and for how many steps. */
  inputs: { name: string; value: number }[];
  steps: number;
}
