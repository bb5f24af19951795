import { z } from 'zod';
import { FILTER_KINDS } from './filter-kinds.ts';

export const filterSettings = z.object({
  /** By default the Kalman filter for a linear model, and otherwise the extended one. */
  filter: z.enum(FILTER_KINDS).optional(),
  /** Of an ensemble (default 100), or particles (default 1,000). */
  members: z.int().min(2).max(1_000_000).optional(),
  /** Multiplies an ensemble's spread after each correction. */
  inflation: z.number().min(1).max(2).default(1),
  /** Parameters to estimate along with the states. */
  track: z.array(z.string()).default([]),
  /** A measurement that is more standard deviations than this from its prediction is left out. */
  gate: z.number().min(1).optional(),
  seed: z.int().default(1),
});

export type FilterSettings = z.output<typeof filterSettings>;
