import type { Diagnostics, Divergence, FilterVerdict, Observability } from './diagnostics.ts';
import type { FilterKind } from './filter-kinds.ts';
import type { FilterSettings } from './settings.ts';

/** Ties a name of the model to a tag. An input may be a constant instead, and an output with no tag is never measured. */
export interface Binding {
  name: string;
  tag: string | null;
  constant?: number;
}

/** Values at some times, null where there is none. */
export interface Curve {
  name: string;
  unit: string | null;
  values: (number | null)[];
}

/** A simulation, thinned for drawing. */
export interface Simulation {
  times: number[];
  inputs: Curve[];
  states: Curve[];
  outputs: Curve[];
  /** Why it ended early. */
  problem: string | null;
}

/** One filter's run, thinned for drawing. Runs on the same data have the same times. */
export interface EstimationReport {
  filter: FilterKind;
  settings: FilterSettings;
  rows: number;
  times: number[];
  /** The states, then the tracked parameters. `truth` is there for simulated data. */
  states: (Curve & { deviations: (number | null)[]; truth?: number[]; rmse?: number })[];
  /** `values` are the predictions. `state` names the state that the output simply equals, if any. */
  outputs: (Curve & { state: string | null; measured: { times: number[]; values: number[] } })[];
  diagnostics: Diagnostics;
  /** The observability of each state. */
  visibility: Observability[];
  divergence: Divergence | null;
  warnings: string[];
}

/** A state's estimate, or what an output's latest measurement was expected to be before it was seen. */
export interface EstimatedValue {
  name: string;
  unit: string | null;
  value: number | null;
  deviation: number | null;
  /** The ends of its 95 % interval, which stop at a state's `min` and `max`. */
  lower: number | null;
  upper: number | null;
  /** Of an angle. */
  period?: number;
  /** The tags that it writes. */
  tags: { value: string; lower: string; upper: string };
  /** The tag that measures this very thing, if any. */
  measuredBy: string | null;
}

export interface EstimatorSummary {
  id: number;
  name: string;
  filter: FilterKind;
  version: number;
  isRunning: boolean;
  runsWhen: string | null;
  /** Its running condition is false. */
  isIdle: boolean;
  staleAfterMs: number;
  /** Of its latest row. Null before the first, and after a divergence. */
  time: number | null;
  states: EstimatedValue[];
  /** `state` names the state that the output simply equals, if any. */
  outputs: (EstimatedValue & { state: string | null })[];
  /** On its latest rows. */
  verdict: FilterVerdict;
  /** What it runs in spite of, such as a lab tag that is not stored. */
  warnings: string[];
  /** Why it cannot run, such as a missing tag. */
  problem: string | null;
  unacknowledged: number;
}

/** All that decides an estimator's numbers. It is versioned, tuned and compared as a whole. */
export interface EstimatorConfiguration {
  text: string;
  bindings: Binding[];
  settings: FilterSettings;
  runsWhen?: string;
}

export interface EstimatorVersion extends EstimatorConfiguration {
  version: number;
  createdAt: number;
  /** What made it: "Deployed", "Edited". */
  note: string;
}
