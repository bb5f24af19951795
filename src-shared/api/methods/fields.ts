import { z } from 'zod';
import { LOOP_TYPES } from '../../loops/loop-definition.ts';
import { choicesOf, COLUMN_ROLE_NAMES } from '../../sources/read-choices.ts';

export const id = z.int().positive();
export const fileId = z.string().min(1);
export const tagName = z.string().min(1);
/** `null` stands for the loops that have no area. */
export const area = z.string().trim().min(1, 'An area needs a name.').max(200).nullable();
export const nothing = z.object({});
export const loopType = z.enum(LOOP_TYPES);
export const seed = z.int().default(1);
export const range = z
  .object({ from: z.number(), to: z.number() })
  .refine(({ from, to }) => from <= to, 'The range ends before it starts.');

const LONGEST_NAME = 200;

/** Only what comes back unchanged from an export's header. */
export const newTagName = z
  .string()
  .trim()
  .min(1, 'A tag needs a name.')
  .max(LONGEST_NAME, `A tag's name may have at most ${LONGEST_NAME} characters.`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "A tag's name cannot hold line breaks, tabs or other control characters.");

export const readOptions = z.object({
  /** An IANA zone for clock times that carry no offset. The machine's by default. */
  timezone: z.string().optional(),
  dateOrder: z.enum(choicesOf('dateOrder')).optional(),
  decimal: z.enum(choicesOf('decimal')).optional(),
  separator: z.enum(choicesOf('separator')).optional(),
  encoding: z.string().optional(),
  /** The line that names the columns, and the one that gives their units. 0 if there is none. */
  headerLine: z.int().nonnegative().optional(),
  unitLine: z.int().nonnegative().optional(),
  /** Each column by its name, or by its number from 1. The others keep the roles that are detected. */
  columns: z
    .array(z.object({ column: z.union([z.int().positive(), z.string()]), role: z.enum(COLUMN_ROLE_NAMES) }))
    .optional(),
  /** The column's name, or its number from 1. */
  timeColumn: z.string().optional(),
  timeUnit: z.enum(choicesOf('timeUnit')).optional(),
  quality: z.enum(choicesOf('quality')).optional(),
  sheet: z.string().optional(),
});

export type ReadOptions = z.output<typeof readOptions>;
