import { z } from 'zod';
import { NOISE_SHAPES, SMOOTHERS, VARIANTS } from './tuning.ts';

const names = z.array(z.string().min(1));
const iterations = z.int().min(1).max(10_000).optional();

export const noiseRequest = z.object({
  method: z.literal('em'),
  /** By default each matrix keeps the shape that it has. */
  shape: z.enum(NOISE_SHAPES).optional(),
  /** States and outputs whose noise is known. */
  fixed: names.default([]),
  initialState: z.boolean().default(true),
  initialVariance: z.boolean().default(false),
  iterations,
});

const preferentialRequest = z.object({
  method: z.literal('preferential'),
  /** A state or an expression of the model's names, and the column or tag of its calibration values. */
  prefer: z.array(z.object({ expression: z.string().min(1), column: z.string().optional() })).min(1),
  /** Calibrates on noisy runs of this model of the plant, with the data's inputs, instead of on columns. */
  plant: z.object({ text: z.string(), runs: z.int().min(1).max(200).default(10) }).optional(),
});

const parameterCovarianceRequest = z.object({
  method: z.literal('parameter-covariance'),
  variant: z.enum(VARIANTS).default('sensitivity'),
  /** By default those that have an sd. */
  parameters: names.optional(),
});

export const fitRequest = z.object({
  method: z.literal('fit'),
  parameters: names.min(1, 'Choose at least one parameter.'),
  smoother: z.enum(SMOOTHERS).default('uks'),
  particles: z.int().min(10).max(100_000).default(100),
  iterations,
});

const identifyRequest = z.object({
  method: z.literal('identify'),
  inputs: names,
  outputs: names.min(1, 'Choose at least one output.'),
  states: z.int().min(1).max(12).optional(),
  /** Radial basis functions in each of the state and output equations. */
  bases: z.int().min(0).max(50).optional(),
  iterations,
});

export const tuningRequest = z.discriminatedUnion('method', [
  noiseRequest,
  preferentialRequest,
  parameterCovarianceRequest,
  fitRequest,
  identifyRequest,
]);

export type TuningRequest = z.output<typeof tuningRequest>;
export type RequestFor<Method> = Extract<TuningRequest, { method: Method }>;
