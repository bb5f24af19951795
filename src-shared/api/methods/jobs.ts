import { z } from 'zod';
import type { Progress } from '../progress.ts';
import { nothing } from './fields.ts';

/** The methods that may take longer than a page lives. */
const JOB_METHODS = ['studies.run', 'sensors.train', 'estimators.tune'] as const;
export type JobMethod = (typeof JOB_METHODS)[number];

/** Names what a job works on, such as one estimator's tuning. A key has one run at a time, and one result. */
const key = z.string().min(1).max(200);
const runId = z.string().min(1);

export const jobInputs = {
  /** Answers at once. The run's progress events have `runId`, which the page makes up, as their `callId`. */
  'jobs.start': z.object({
    key,
    runId,
    method: z.enum(JOB_METHODS),
    input: z.unknown(),
    /** What other screens call it, and the route of its own. */
    label: z.string().max(200),
    screen: z.string().startsWith('/'),
    /** What a new page needs, besides the input, to show the screen as it was. */
    note: z.unknown().optional(),
  }),
  /** The result is left out if it is that of the run `known`. */
  'jobs.get': z.object({ key, known: runId.optional() }),
  'jobs.running': nothing,
  /** If the run has just ended, the result before it comes back. */
  'jobs.cancel': z.object({ key, runId }),
  /** Cancels its run, and drops its result. */
  'jobs.forget': z.object({ key }),
};

export interface JobRun {
  runId: string;
  label: string;
  screen: string;
  input: unknown;
  note?: unknown;
  state: 'running' | 'done' | 'failed' | 'cancelled';
  progress: Progress | null;
  error: string | null;
}

export interface JobResult {
  runId: string;
  input: unknown;
  output: unknown;
}

export interface JobOutputs {
  'jobs.start': null;
  /** The latest run, and the result of the latest that gave one. */
  'jobs.get': { run: JobRun; result: JobResult | 'known' | null } | null;
  'jobs.running': (Pick<JobRun, 'runId' | 'label' | 'screen' | 'progress'> & { key: string })[];
  'jobs.cancel': null;
  'jobs.forget': null;
}
