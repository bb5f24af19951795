import type { TimeRange } from '../series/tags.ts';
import type { Action, Cause, FindingName } from './findings.ts';
import type { Stop } from './stops.ts';

export const DAY_MS = 86_400_000;

/** How a loop did over a stretch of time. docs/methods/loops.md has the score. `null` where the data allow none. */
interface Figures {
  /** The time that the data span. */
  seconds: number;
  /** Of those, in automatic with good values. */
  usableSeconds: number;
  /** Standard deviation of the control error, in PV's unit. */
  variability: number | null;
  /** Root mean square of the control error, in percent of PV's span. Absent where no span is given. */
  errorPercent?: number;
  /** Least possible variance over actual variance, from 0 to 1 (best). */
  harrisIndex: number | null;
  /** Shares of the running time, from 0 to 1. A limit at which the loop normally rests does not count. */
  manualShare: number | null;
  limitShare: number | null;
  badShare: number;
  /** Out of its normal mode or position. Absent from a day that an earlier release judged. */
  abnormalShare?: number | null;
  /** In OP's unit. */
  travelPerHour: number | null;
  reversalsPerHour: number | null;
  /** From 0 (nothing to gain) to 100 (worst), before any weight. */
  score: number;
}

/** One day in UTC. The range is that of its data. */
export interface LoopDay extends Figures, TimeRange {
  cause: Cause;
  /** Absent from a day that an earlier release judged. */
  finding?: FindingName;
  action?: Action;
  /** The times that were left out of its verdict and figures. */
  stops?: Stop[];
  oscillating: boolean;
  periodSeconds: number | null;
  stictionPercent: number | null;
}

export interface RepairComparison {
  before: LoopDay | null;
  after: LoopDay | null;
  outcome: 'worked' | 'fault-remains' | 'other-fault' | 'no-fault-before' | 'too-early';
}

export interface LoopHistory {
  /** Oldest first. */
  days: LoopDay[];
  /** When the fault of the latest days first showed. Unless `seenStarting`, it may be older than the data. */
  onset: { cause: Cause; from: number; seenStarting: boolean } | null;
  /** For a loop that is marked as repaired. */
  repair: RepairComparison | null;
}
