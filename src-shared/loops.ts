import type { Verdict } from './diagnosis.ts';
import type { TimeRange } from './tags.ts';

export const LOOP_TYPES = [
  'flow',
  'pressure',
  'level',
  'temperature',
  'concentration',
  'analyser',
  'gauge',
  'unknown',
] as const;
export type LoopType = (typeof LOOP_TYPES)[number];

/** The tag in each role of a control loop. `position` is the valve's own feedback, where it is logged. */
export interface LoopTags {
  pv: string;
  op: string;
  sp: string | null;
  mode: string | null;
  position: string | null;
}

export interface LoopDefinition {
  name: string;
  type: LoopType;
  tags: LoopTags;
}

export interface LoopSummary extends LoopDefinition {
  id: number;
  /** Assigned by hand, so later imports leave it as it is. */
  assigned: boolean;
  pvUnit: string | null;
  opUnit: string | null;
  /** All the data there is for PV. */
  dataRange: TimeRange;
  /** `null` until the loop's first review. */
  verdict: Verdict | null;
  /** PV over a few cycles, evenly spaced. */
  sparkline: (number | null)[];
}

export interface NamedVerdict {
  loop: string;
  /** `null` for a loop of the historian. */
  file: string | null;
  /** From the reading of the file. */
  warnings: string[];
  verdict: Verdict;
}
