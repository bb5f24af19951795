import type { MatchResult } from '../../../../src-shared/reservoir/match-result.ts';
import type { MemberTask } from '../study.ts';

/** Indexes into the observed values. */
export interface Screening {
  /** Those that look like errors of measurement. */
  outliers: number[];
  /** Beyond the prior's reach, but in step with the values around them. */
  uncovered: number[];
}

export interface Member {
  /** From 1. */
  number: number;
  /** Log-permeability. */
  field: Float64Array;
  /** Where its last confirming run ended. */
  start: MemberTask['start'];
  /** A row of the variables for each report day; empty until that run is done. */
  prior: Float64Array;
  posterior: Float64Array;
  /** The RMS error of its prior field, if there is a truth. */
  priorError: number;
}

/** A history match between two rounds of simulator runs. It is plain data, so it can be stored and carried on. */
export interface MatchState {
  seed: number;
  /** The runs that are due. `predict` comes before an update, and `confirm` after it. */
  stage: 'truth' | 'prior' | 'predict' | 'confirm' | 'posterior' | 'finished';
  members: Member[];
  dropped: MatchResult['dropped'];
  /** Its log-permeability, and its values on the report days. */
  truth: { field: Float64Array; values: Float64Array } | null;
  /** A row of the variables for each match day. */
  observed: Float64Array;
  /** The outliers that the user put back, as indexes into `observed`. A state of release 0.1.0 lacks both this and `screening`. */
  kept?: number[] | 'all';
  /** Once the prior has been simulated. */
  screening?: Screening;
  /** Of the prior, and after each update so far. */
  maps: { mean: Float32Array; spread: Float32Array }[];
}
