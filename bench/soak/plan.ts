export const BATCH_HOURS = 4;
export const BATCHES_PER_DAY = 24 / BATCH_HOURS;

export interface SoakPlan {
  loops: number;
  sensors: number;
  estimators: number;
  days: number;
  /** The days, counted from 1, that end with a review. */
  reviewedDays: number[];
  /** With it, retention is on, and the estimates and reports are written out. */
  keptDays?: number;
}

/** Seconds are CPU time, of all the app's threads. Memory is resident. */
export interface BatchCost {
  day: number;
  importSeconds: number;
  liveSeconds: number;
  reviewSeconds: number;
  peakMegabytes: number;
  databaseMegabytes: number;
}
