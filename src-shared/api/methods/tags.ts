import { z } from 'zod';
import type { TagSummary, Trend } from '../../series/tags.ts';
import { fileId, nothing, range, tagName } from './fields.ts';

export const tagInputs = {
  'tags.list': nothing,
  'tags.trend': z.object({
    tags: z.array(tagName).min(1).max(24),
    range: range.optional(),
    pixels: z.int().min(2).max(8000),
  }),
  /** With no tags named, all are written. */
  'tags.export': z
    .object({
      fileId,
      tags: z.array(tagName).default([]),
      from: z.number().optional(),
      to: z.number().optional(),
    })
    .refine(({ from = -Infinity, to = Infinity }) => from <= to, 'The range ends before it starts.'),
};

export interface TagOutputs {
  'tags.list': TagSummary[];
  'tags.trend': Trend[];
  'tags.export': { tags: number; samples: number };
}
