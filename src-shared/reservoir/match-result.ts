import type { Box } from './study-file.ts';

export interface Percentiles {
  /** A tenth of the members lie below `p10`. */
  p10: number[];
  p50: number[];
  p90: number[];
}

export interface MatchedVariable {
  name: string;
  unit: string | null;
  /** Without the outliers that are left out. */
  observed: { day: number; value: number; sd: number }[];
  /** After the match, as the result's. Null if it has no observations. */
  misfit: number | null;
  /** The days on which it lies beyond the prior's reach, and is matched all the same. */
  uncovered: number[];
  /** On the result's `days`. */
  prior: Percentiles;
  posterior: Percentiles;
  truth: number[] | null;
  /** Signal-to-noise ratio: the prior members' spread over the measurement's error. Under 1, it says next to nothing. */
  information: number;
  /** An earlier variable that says the same, and how closely. */
  repeats: { name: string; correlation: number } | null;
}

/** Equations 6.20 and 6.22 of the thesis. */
export interface MemberScore {
  wmse: number;
  r2: number;
}

export interface Comparison {
  before: number;
  after: number;
}

export interface ObservationName {
  variable: string;
  day: number;
}

/** An observation that looks like an error of measurement. */
export interface Outlier extends ObservationName {
  unit: string | null;
  value: number;
  /** The matched members' median. */
  matched: number;
  /** The user put it back. */
  isKept: boolean;
}

export interface MatchVerdict {
  state: 'matched' | 'overfitted' | 'partial' | 'unmatched';
  headline: string;
  advice: string;
}

export interface MatchResult {
  name: string;
  /** The simulator and the method, in words. */
  simulator: string;
  method: string;
  cells: [number, number, number];
  wells: { name: string; at: Box }[];
  days: number[];
  variables: MatchedVariable[];
  /** Those that finished, best first by WMSE. They count from 1. */
  members: { member: number; before: MemberScore; after: MemberScore }[];
  dropped: { member: number; stage: string; reason: string }[];
  outliers: Outlier[];
  verdict: MatchVerdict;
  /** Medians over the members. The misfit is the RMS of the residuals, each over its stated error. */
  misfit: Comparison;
  r2: Comparison;
  /** The members' spread in log-permeability, as a share of the prior's. */
  spreadLeft: number;
  /** With a truth: the median RMS error of log-permeability; and of the forecast, in the measurements' deviations. */
  permeabilityError: Comparison | null;
  forecastError: Comparison | null;
  /** The names of the maps: "Prior", then one for each update. */
  updates: string[];
  hasTruth: boolean;
  warnings: string[];
}
