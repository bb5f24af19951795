import type { Latch } from '../events/conditions.ts';
import type { FeedProgress } from '../sensors/progress.ts';
import type { Divergence, FilterVerdict } from './diagnostics.ts';
import type { FilterKind } from './filter-kinds.ts';

/** What a list needs of a deployed model, without compiling it. */
export interface EstimatorOutline {
  filter: FilterKind;
  stepMs: number;
  inputs: string[];
  outputs: string[];
  /** As the model gives them. An older outline has none. */
  outputUnits?: (string | null)[];
  /** Of each state and then each output. Only a model with angles has them. */
  periods?: (number | null)[];
  /** With the tracked parameters. `outputs` are those that simply equal the state. */
  states: { name: string; unit: string | null; outputs: string[]; min?: number; max?: number }[];
}

/** What a deployed estimator's last run found. The filter's own state is in its checkpoints. */
export interface EstimatorProgress extends FeedProgress {
  /** Of each input and output, and then the running condition's. Null for one without a tag. */
  tagIds: (number | null)[];
  /** Of the latest row that was filtered. `estimate` is its checkpoint's. */
  time: number;
  estimate: number[];
  /** Its running condition is false. */
  isIdle?: boolean;
  divergence: Divergence | null;
  verdict: FilterVerdict;
  warnings: string[];
  /** Before any allowance for batches. */
  staleAfterMs: number;
  isSilent: boolean;
  /** Its conditions have been followed up to this time. Null until its backfill has ended. */
  observedTo: number | null;
  latches: Latch[];
}
