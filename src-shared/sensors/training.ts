import { z } from 'zod';
import { range, tagName } from '../api/methods/fields.ts';
import type { Audit, LeftOutLab } from './audit.ts';
import { biasRule, KERNELS, limits, type FittedMethod } from './sensor-file.ts';

export const SENSOR_METHODS = ['auto', 'ridge', 'pls', 'arx', 'svr', 'narx', 'formula'] as const;

/** All that a user can choose about a training. */
export const recipe = z.object({
  target: tagName,
  inputs: z.array(tagName).min(1, 'Choose at least one input.').max(200, 'Choose at most 200 inputs.'),
  method: z.enum(SENSOR_METHODS).default('auto'),
  /** Allows the target's own past. `arx` and `narx` imply it. */
  dynamic: z.boolean().default(false),
  log: z.boolean().default(false),
  /** All the data by default. */
  range: range.optional(),
  /** Bad periods. */
  excluded: z.array(range).default([]),
  /** A condition on tags. Only the times at which it holds are trained on, and get an estimate. */
  runsWhen: z.string().trim().min(1).optional(),
  /** How far back the model may look. By default, as far as the data can support. */
  maxLagMs: z.number().nonnegative().optional(),
  /** The way in which the target must settle when an input rises. */
  signs: z.array(z.object({ input: tagName, sign: z.enum(['+', '-']) })).optional(),
  clamp: limits.optional(),
  labDelayMs: z.number().nonnegative().default(0),
  bias: biasRule.default({ mode: 'auto' }),
  /** What is given is kept, and the rest is searched for. Epsilon is in standard deviations of the target. */
  svr: z
    .object({
      kernel: z.enum(KERNELS).optional(),
      cost: z.number().positive().optional(),
      epsilon: z.number().nonnegative().optional(),
      gamma: z.number().positive().optional(),
    })
    .default({}),
  /** A name in `text` is an input if `aliases` or an input's own name says so, and otherwise a parameter. */
  formula: z
    .object({
      text: z.string(),
      aliases: z.array(z.object({ name: z.string(), input: tagName })).default([]),
      guesses: z.array(z.object({ name: z.string(), value: z.number() })).default([]),
    })
    .optional(),
});

export type Recipe = z.output<typeof recipe>;

export interface InputSuggestion {
  tag: string;
  /** The share of the target's movement that this tag explains beyond the advised tags before it, from 0 to 1. */
  strength: number;
  delayMs: number;
  /** It adds more than chance would. These come first. */
  isAdvised: boolean;
}

export interface InputSensitivity {
  input: string;
  /** The shares of all inputs add up to 1. An input that the model leaves out has 0. */
  share: number;
  /** Whether the estimate mostly rises or falls with the input. */
  direction: 'rises' | 'falls';
  /** The model looks at the input from `delayMs` to `delayMs + windowMs` ago. */
  delayMs: number;
  windowMs: number;
}

/** Every score is cross-validated. */
export interface Candidate {
  method: FittedMethod;
  /** From the inputs alone. */
  r2: number;
  rmse: number;
  /** With lab values arriving, which is what compares with holding the last one. */
  r2WithLab: number;
  /** Its settings in a few words: "4 components". */
  description: string;
  /** From the inputs alone, at the report's `times`. */
  predicted: number[];
  /** Sensitivities, by finite differences. */
  influences: InputSensitivity[];
  /** Absent from the reports that release 0.1.0 stored. */
  audit?: Audit;
}

/** One of the tables of the thesis's section 2.4.1: R2 in free run, by row and column. */
export interface SearchTable {
  title: string;
  rowLabel: string;
  columnLabel: string;
  rows: number[];
  columns: number[];
  r2: number[][];
  /** Indexes into `rows` and `columns`. A table of delays chooses a column only. */
  chosen: { row: number | null; column: number };
}

export interface LabValue {
  time: number;
  value: number;
}

export interface TrainingReport {
  chosen: FittedMethod;
  /** Why it was chosen, in a sentence. */
  reason: string;
  /** Best first. */
  candidates: Candidate[];
  /** The score to beat, of the persistence forecast: hold the last lab value that had arrived. */
  holdR2: number;
  /** The share of its error that a lab value moves the chosen sensor's bias by, at the usual lab interval. */
  biasGain: number;
  /** The lab values that the folds scored, or an even choice of 2,000 of them. */
  times: number[];
  measured: number[];
  /** Rejected as outliers. */
  heldBack: LabValue[];
  /** Every lab value in the range that did not train the chosen sensor, or the latest 2,000. Absent as `audit` is. */
  leftOut?: LeftOutLab[];
  tables: SearchTable[];
  warnings: string[];
}
