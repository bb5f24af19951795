import { z } from 'zod';

export const SENSOR_FORMAT = 'sightglass-sensor';
/** Version 2 adds text inputs, the running condition and clamps, and gives no number for a plant that looks stopped. */
export const SENSOR_FORMAT_VERSION = 2;

/** From the simplest to the least simple, which is how model selection settles a tie. `blend` is a model average. */
export const FITTED_METHODS = ['formula', 'ridge', 'pls', 'arx', 'svr', 'narx', 'blend'] as const;
export type FittedMethod = (typeof FITTED_METHODS)[number];

export const KERNELS = ['rbf', 'linear', 'polynomial', 'sigmoid'] as const;

const LONGEST_LAG = 100_000;
const numbers = z.array(z.number());
const lag = z.int().min(0).max(LONGEST_LAG);
const duration = z.number().nonnegative();

/** The thesis's table 2.1. As in LIBSVM, gamma also scales the polynomial's product. */
const kernel = z.object({
  type: z.enum(KERNELS),
  gamma: z.number(),
  offset: z.number(),
  degree: z.int().min(1).max(10),
});

const svrModel = z.object({
  kernel,
  /** The support vectors, one after another. */
  vectors: numbers,
  coefficients: numbers,
  intercept: z.number(),
});

const regressor = z.discriminatedUnion('kind', [
  /** intercept + weights . row + spread * svr((row - centres) / scales). With a curve, `weights` may be empty. */
  z.object({
    kind: z.literal('fitted'),
    intercept: z.number(),
    weights: numbers,
    curve: z
      .object({ centres: numbers, scales: z.array(z.number().positive()), spread: z.number(), svr: svrModel })
      .nullable(),
  }),
  /** `variables` names the row's entries. The formula gives the target itself, never its logarithm. */
  z.object({
    kind: z.literal('formula'),
    text: z.string(),
    variables: z.array(z.string()),
    parameters: z.array(z.object({ name: z.string(), value: z.number() })),
  }),
]);

/** The mean of an input over the lags `first` to `last`, in steps. */
const term = z.object({ input: z.int().nonnegative(), first: lag, last: lag });

/** One model. Its row holds its terms, then the target's `order` past values, the latest first. */
const member = z.object({
  method: z.enum(FITTED_METHODS),
  terms: z.array(term),
  order: z.int().min(0).max(50),
  regressor,
});

const input = z.object({
  name: z.string().min(1),
  unit: z.string().nullable(),
  /** A text tag is an input for each of its values but one. This input is 1 while the tag reads `label`, and else 0. */
  category: z.object({ label: z.string(), known: z.array(z.string()) }).optional(),
  /** The range that training saw, at the times of its lab values. */
  low: z.number(),
  high: z.number(),
  staleAfterMs: duration,
  /** How long it may stand still. Null for an input that stood still in training too. */
  frozenAfterMs: duration.nullable(),
});

export const biasRule = z.discriminatedUnion('mode', [
  z.object({ mode: z.literal('auto') }),
  z.object({ mode: z.literal('schedule'), everyMs: z.number().positive() }),
  z.object({ mode: z.literal('off') }),
]);

/** In the target's own unit. `null` for none. */
export const limits = z
  .object({ low: z.number().nullable(), high: z.number().nullable() })
  .refine(
    ({ low, high }) => low === null || high === null || low < high,
    'The lower limit must be below the upper.',
  );

/** The model's error as a slow drift, plus a transient part, plus the lab's own noise. Times are in steps. */
const errorModel = z.object({
  driftVariance: z.number().positive(),
  driftSteps: z.number().positive(),
  /** Of the transient error: its variance and its time constant. */
  passingVariance: z.number().positive(),
  passingSteps: z.number().positive(),
  labVariance: z.number().positive(),
  /** For a dynamic sensor: the error's variance 1, 2, 4, 8... steps after its past was last measured. */
  varianceByHorizon: z.array(z.number().positive()),
});

/** A trained sensor, as its file holds it. With `log`, all that concerns the target is in its logarithm. */
export const sensorFile = z.object({
  format: z.literal(SENSOR_FORMAT),
  version: z.literal([1, SENSOR_FORMAT_VERSION]),
  target: z.object({
    name: z.string().min(1),
    unit: z.string().nullable(),
    log: z.boolean(),
    mean: z.number(),
    low: z.number(),
    high: z.number(),
  }),
  inputs: z.array(input).min(1),
  /** A condition on tags. While it is false there is no estimate. */
  runsWhen: z.string().optional(),
  /** No estimate passes these. */
  clamp: limits.optional(),
  stepMs: z.int().positive(),
  /** The usual time from one lab value to the next, and from a sample to its result. */
  labIntervalMs: duration,
  labDelayMs: duration,
  method: z.enum(FITTED_METHODS),
  /** The estimate is the mean over their methods, and within a method over its members. */
  members: z.array(member).min(1),
  bias: biasRule,
  errors: errorModel,
  training: z.object({
    from: z.number(),
    to: z.number(),
    labValues: z.int(),
    r2: z.number(),
    rmse: z.number(),
  }),
});

export type Sensor = z.output<typeof sensorFile>;
export type SensorInput = z.output<typeof input>;
export type Member = z.output<typeof member>;
export type Term = z.output<typeof term>;
export type Regressor = z.output<typeof regressor>;
export type Kernel = z.output<typeof kernel>;
export type SvrModel = z.output<typeof svrModel>;
export type BiasRule = z.output<typeof biasRule>;
export type ErrorModel = z.output<typeof errorModel>;
