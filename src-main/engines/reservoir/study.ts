import type {
  Box,
  ExternalSpec,
  SagdSpec,
  StudyFile,
  TwoPhaseSpec,
} from '../../../src-shared/reservoir/study-file.ts';

/** A study whose files have been read and whose names have been checked. Cells lie in order of i, then j, then k. */
export interface Study extends Pick<StudyFile, 'name' | 'grid' | 'method' | 'run'> {
  prior: Omit<StudyFile['prior'], 'cores'>;
  /** In md. Without a value, it is the truth's. */
  cores: { cell: number; permeability?: number }[];
  /** In md, or how to generate it. */
  truth: Float64Array | Exclude<StudyFile['truth'], { file: string } | undefined> | null;
  simulator: TwoPhaseSpec | SagdSpec | ExternalSpec;
  variables: { name: string; unit: string | null; sd: number; relative: number; at: Box | null }[];
  wells: { name: string; at: Box }[];
  /** Rising. `reportDays` has all of `matchDays`. */
  matchDays: number[];
  reportDays: number[];
  /** A row of the variables for each match day, NaN where there is none. Null if they are to be simulated from the truth. */
  observed: Float64Array | null;
  hasNoisyTruth: boolean;
  /** For screening, if not the default. */
  alpha?: number;
}

/** One run of a simulator. */
export interface MemberTask {
  /** From 1. The truth is 0. */
  member: number;
  /** In md. */
  permeability: Float64Array;
  /** Where an earlier run ended. Null starts from day 0, as a simulator that cannot restart always does. */
  start: { day: number; state: Float64Array } | null;
  /** Rising, and after the start. */
  days: number[];
}

export interface MemberRun {
  /** A row of the study's variables for each of the task's days. */
  values: Float64Array;
  /** On the last day. Null from a simulator that cannot restart. */
  state: Float64Array | null;
}

/** A failure is one that retries did not mend. */
export type MemberOutcome = MemberRun | { failure: string };
