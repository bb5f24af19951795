import { z } from 'zod';
import { fileId, nothing } from './fields.ts';

export const helpInputs = {
  /** Needs no database, so it answers when nothing else does. */
  'help.about': nothing,
  'log.tail': z.object({ lines: z.int().min(1).max(5000).default(200) }),
  'log.save': z.object({ fileId }),
  /** An error that the page's own code did not catch. */
  'log.pageFault': z.object({ message: z.string(), stack: z.string().optional() }),
};

export interface HelpOutputs {
  'help.about': { version: string; platform: string; database: string; log: string; warning: string | null };
  /** Oldest first. */
  'log.tail': { lines: string[] };
  'log.save': null;
  /** What to tell the user. */
  'log.pageFault': { message: string };
}
