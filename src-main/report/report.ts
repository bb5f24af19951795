import type { ControllerForm } from '../../src-shared/loops/controller-form.ts';
import type { Diagnosis, Verdict } from '../../src-shared/loops/diagnosis.ts';
import type { AppliedTuning, LoopRetune } from '../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';
import type { RepairComparison } from '../../src-shared/loops/performance.ts';
import type { Note } from '../../src-shared/loops/records.ts';
import type { CycleGroup } from '../../src-shared/loops/shared-cycles.ts';
import type { Stop } from '../../src-shared/loops/stops.ts';
import type { TimeRange, Trend } from '../../src-shared/series/tags.ts';

/** All that goes on one loop's page. */
export interface LoopPage {
  loop: LoopSummary;
  /** The engine's own, which the plots illustrate. The verdict to act on is the loop's. */
  diagnosis: Diagnosis;
  trends: Trend[];
  stops?: Stop[];
  notes: Note[];
  /** Where the loop was judged on a range of the user's choice. `loop` then has that verdict. */
  chosen: { range: TimeRange; storedVerdict: Verdict | null } | null;
}

/** A loop's latest repair or retune. */
interface PastWork {
  comparison: RepairComparison;
  /** Of a retune. */
  applied: AppliedTuning | undefined;
}

export interface Report {
  writtenAt: number;
  /** For a report on one area. `null` is that of the loops which have none. */
  area?: string | null;
  /** Every loop of the plant or the area, worst first. */
  plant: LoopSummary[];
  groups: CycleGroup[];
  pages: LoopPage[];
  /** By the id of each loop that has any on record. */
  pastWork: Map<number, PastWork>;
  /** By the id of each loop whose settings were worked out. */
  retunes: Map<number, LoopRetune>;
  form: ControllerForm;
  /** Whether the user named the loops, or they were taken from the top of the list. */
  selection: 'named' | 'worst';
}
