import type { Latch } from '../conditions.ts';
import type { Estimate } from './monitoring.ts';

/** Where a deployed sensor's last run left off. The model itself keeps no state: each run replays it. */
export interface SensorProgress {
  latest: Estimate;
  /** What the run rested on: the inputs' revisions, and the sensor's settings with the target's revision. */
  basis: { inputs: string; settings: string };
  /** The end of the input that ended first, and of the one that ended last. */
  slowest: number;
  newest: number;
  /** How far the inputs moved on when they last did, and the time of the plant's latest data at that moment. */
  batchMs: number;
  plantTime: number | null;
  /** The time of the latest lab value that it had. */
  lastLabTime: number | null;
  heldBack: number[];
  latches: Latch[];
}
