import { z } from 'zod';
import { LOOP_TYPES } from '../loops.ts';

const DEFAULT_SEED = 1;

const id = z.int().positive();
const fileId = z.string().min(1);
const tagName = z.string().min(1);
const nothing = z.object({});
const loopType = z.enum(LOOP_TYPES);
const range = z
  .object({ from: z.number(), to: z.number() })
  .refine(({ from, to }) => from <= to, 'The range ends before it starts.');

const readOptions = z.object({
  /** An IANA zone for clock times that carry no offset. The machine's by default. */
  timezone: z.string().optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
});
export type ReadOptions = z.output<typeof readOptions>;

/** The input of every method of the API. The handler table checks each call against it, once. */
export const inputs = {
  'files.inspect': z.object({
    fileId,
    options: readOptions.default({}),
    /** How many of each tag's first samples to return. */
    samples: z.union([z.int().nonnegative(), z.literal('all')]).default(0),
  }),
  'files.diagnose': z.object({
    fileIds: z.array(fileId).min(1),
    options: readOptions.default({}),
    loopType: loopType.optional(),
  }),
  'imports.add': z.object({ fileId, options: readOptions.default({}) }),
  'imports.list': nothing,
  'tags.list': nothing,
  'tags.trend': z.object({
    tags: z.array(tagName).min(1).max(16),
    range: range.optional(),
    pixels: z.int().min(2).max(8000),
  }),
  /** With no tags named, all are written. */
  'tags.export': z.object({ fileId, tags: z.array(tagName).default([]) }),
  'loops.list': nothing,
  'loops.get': z.object({ id }),
  /** Without an id, makes a new loop. */
  'loops.assign': z.object({
    id: id.optional(),
    name: z.string().trim().min(1, 'A loop needs a name.').max(200),
    type: loopType,
    tags: z.object({
      pv: tagName,
      op: tagName,
      sp: tagName.nullable(),
      mode: tagName.nullable(),
      position: tagName.nullable(),
    }),
  }),
  'loops.remove': z.object({ id }),
  /** Diagnoses the loops whose data or tags changed since their last review, and stores the verdicts. */
  'loops.review': nothing,
  /** Every loop's current verdict. With a type, each is judged as that type and nothing is stored. */
  'loops.verdicts': z.object({ loopType: loopType.optional() }),
  /** The verdict with its plots, for a range or for the stretch that a review takes. Stores nothing. */
  'loops.diagnose': z.object({ id, range: range.optional() }),
  'demo.load': z.object({ seed: z.int().default(DEFAULT_SEED) }),
};

export type Method = keyof typeof inputs;
export type Input<M extends Method> = z.input<(typeof inputs)[M]>;
export type CheckedInput<M extends Method> = z.output<(typeof inputs)[M]>;
