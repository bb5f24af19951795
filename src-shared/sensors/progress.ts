import type { Latch } from '../events/conditions.ts';
import type { Estimate, LabUse } from './monitoring.ts';

/** How data has been arriving, by the clock. */
export interface Arrivals {
  /** How far each of the last few live batches moved the data on. */
  batchesMs: number[];
  /** `live`: the last batch was current when it came. `stopped`: it was, and the next is overdue. */
  feed: 'none' | 'live' | 'stopped';
}

/** Where the data of a sensor or an estimator stood at its last run. */
export interface FeedProgress {
  /** The end of the tag that ended last. */
  newest: number;
  /** How far the tags moved on when they last did, and the time of the plant's latest data at that moment. */
  batchMs: number;
  plantTime: number | null;
  arrivals?: Arrivals;
}

/** A lab value that had no estimate to be checked against. */
export interface UncheckedLab {
  time: number;
  use: Exclude<LabUse, 'accepted' | 'outlier'>;
  input: string | null;
}

/** Where a deployed sensor's last run left off. The model itself keeps no state: each run replays it. */
export interface SensorProgress extends FeedProgress {
  latest: Estimate;
  /** What the run rested on: the inputs' revisions, and the sensor's settings with the target's revision. */
  basis: { inputs: string; settings: string };
  /** The end of the input that ended first. */
  slowest: number;
  /** The time of the latest lab value that it had. */
  lastLabTime: number | null;
  /** The times of the lab values that were rejected as outliers. */
  heldBack: number[];
  /** These two are absent from what release 0.1.0 stored. */
  unchecked?: UncheckedLab[];
  unitWarnings?: string[];
  latches: Latch[];
}
