import type { ProcessModel } from './control.ts';
import type { Cause, FindingName } from './findings.ts';

export const IMPORTANCES = ['low', 'normal', 'high', 'critical'] as const;
export type Importance = (typeof IMPORTANCES)[number];
export const STATUSES = ['open', 'ordered', 'repaired'] as const;
type Status = (typeof STATUSES)[number];

/** A retune is recorded as a repair is, and differs only in the words. */
export type Work = 'repair' | 'retune';

export interface Overrule {
  cause: Exclude<Cause, 'unknown'>;
  /** The finer answer, where the engineer gave one. */
  finding?: FindingName;
  reason: string;
  /** What the loop's own data showed when it was overruled. Absent until the loop has been reviewed. */
  replaced?: FindingName[];
}

/** What an engineer has said about a loop. No review changes it. */
export interface EngineerRecord {
  importance: Importance;
  status: Status;
  /** When the loop was last repaired, on the data's clock. Its verdict is about the data since. */
  repairedAt: number | null;
  overrule: Overrule | null;
  model: ProcessModel | null;
}

export const BLANK_RECORD: EngineerRecord = {
  importance: 'normal',
  status: 'open',
  repairedAt: null,
  overrule: null,
  model: null,
};

export interface Note {
  id: number;
  writtenAt: number;
  text: string;
}
