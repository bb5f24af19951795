import type { TimeRange } from '../series/tags.ts';
import type { FittedMethod } from './sensor-file.ts';
import type { LabValue, Recipe, TrainingReport } from './training.ts';

/**
 * `filling` (initialising), `stale`, `bad` and `idle` have no value. `frozen`: an input that should move stands still.
 * `idle`: the running condition is false; or, with an input to blame, there is none and the plant looks stopped.
 */
export const ESTIMATE_STATES = [
  'good',
  'extrapolating',
  'frozen',
  'filling',
  'stale',
  'bad',
  'idle',
] as const;
export type EstimateState = (typeof ESTIMATE_STATES)[number];

/** In the target's own unit. */
export interface Estimate {
  time: number;
  state: EstimateState;
  /** The input that is to blame for the state. */
  input: string | null;
  value: number | null;
  /** The 95 % prediction interval. */
  lower: number | null;
  upper: number | null;
  /** What lab values have added to the model's own value. */
  bias: number | null;
  /** The bias has outgrown the errors that training saw. */
  isDrifting: boolean;
}

export interface Specification {
  low: number | null;
  high: number | null;
}

export interface SensorSummary {
  id: number;
  name: string;
  target: string;
  unit: string | null;
  inputs: string[];
  /** Those of the inputs that hold text. */
  textInputs: string[];
  runsWhen: string | null;
  method: FittedMethod;
  version: number;
  isRunning: boolean;
  specification: Specification;
  /** An estimate older than this is stale. It allows for how often data arrives. */
  staleAfterMs: number;
  /** The tags that it writes. */
  tags: { value: string; lower: string; upper: string; bias: string; state: string };
  latest: Estimate | null;
  /** The latest that is not rejected. */
  lastLab: LabValue | null;
  /** Why it cannot run, such as a missing tag. */
  problem: string | null;
  /** For each tag whose unit may not be the one that the sensor was trained on. */
  unitWarnings: string[];
  unacknowledged: number;
}

export interface SensorVersion {
  version: number;
  createdAt: number;
  /** Trained on the schedule, and not yet promoted. */
  isCandidate: boolean;
  method: FittedMethod;
  trainedOn: TimeRange;
  labValues: number;
  r2: number;
  /** Null for a sensor that came from a file. */
  report: TrainingReport | null;
  /** What to retrain it with. */
  recipe: Recipe;
}

/**
 * What a deployed sensor made of a lab value. Only an `accepted` one corrects it, and only that or an `outlier` was
 * checked. `waiting`: the sensor has not run up to its time yet.
 */
export type LabUse = 'accepted' | 'outlier' | 'stopped' | 'bad-input' | 'no-past' | 'waiting' | 'too-old';

export interface LabResult extends LabValue {
  use: LabUse;
  /** The input that is to blame, if it was not checked. */
  input: string | null;
  /** Rejected as an outlier. */
  isHeldBack: boolean;
  /** Typed on screen, and so can be taken back there. */
  isTyped: boolean;
}

export interface RetrainingSchedule {
  /** In the data's time, from one training's last lab value to the next one's. */
  everyMs: number;
  /** The time of the last lab value at the last try. */
  triedAt: number | null;
  /** Why that try gave no candidate. */
  failure: string | null;
}

/** A candidate version beside the one in use, each corrected by lab values as it would have been in service. */
export interface CandidateTrial {
  version: number;
  latest: Estimate | null;
  /** How many came after the training of both, and have an estimate from both. */
  labValues: number;
  rmse: number | null;
  rmseInUse: number | null;
}

/** Versions run side by side on the same lab values. */
export interface VersionComparison {
  times: number[];
  measured: number[];
  versions: {
    version: number;
    /** From the inputs alone. */
    predicted: (number | null)[];
    r2: number | null;
    rmse: number | null;
    /** The share of these lab values that it was trained on, which flatters it. */
    seenShare: number;
  }[];
}
