import type { TimeRange } from '../series/tags.ts';
import type { Assessment } from './assessment.ts';
import type { ReleasedVerdict, Statement, Verdict } from './diagnosis.ts';
import type { LoopConfig } from './loop-config.ts';
import type { LoopDay } from './performance.ts';
import type { EngineerRecord, Work } from './records.ts';
import type { SharedCycle } from './shared-cycles.ts';

export type StoredVerdict = Assessment | ReleasedVerdict;

/** A loop as the historian holds it. */
export interface StoredLoop extends LoopConfig, EngineerRecord {
  id: number;
  /** Assigned by hand, so later imports leave it as it is. */
  assigned: boolean;
  pvUnit: string | null;
  opUnit: string | null;
  /** All the data there is for PV. */
  dataRange: TimeRange;
  /** What was done at `repairedAt`. */
  lastWork: Work;
  /** From the loop's own data alone. `null` until reviewed. */
  ownVerdict: StoredVerdict | null;
  sharedCycle: SharedCycle | null;
  latestDay: LoopDay | null;
  /** PV over a few cycles, evenly spaced. */
  sparkline: (number | null)[];
}

export interface LoopSummary extends Omit<StoredLoop, 'ownVerdict'> {
  /** The one to act on: the engine's, in the light of a shared cycle, then any overrule. `null` until reviewed. */
  verdict: Verdict | null;
  /** The verdict that an overrule replaced. `null` where there is no overrule. */
  engineVerdict: Verdict | null;
  /** A finding that has come up since the overrule was made, and that the overrule hides. */
  hiddenFinding: Statement | null;
  /** From 0 (nothing to gain) to 100 (worst), times the importance's weight. `null` until reviewed. */
  score: number | null;
  /** Its verdict asks for an action. */
  needsWork: boolean;
}

export interface NamedVerdict {
  loop: string;
  /** `null` for a loop of the historian. */
  file: string | null;
  /** From the reading of the file. */
  warnings: string[];
  verdict: Verdict;
}
