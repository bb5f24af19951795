import type { IntervalModel, LinearModel } from './linear-model.ts';
import weights from './weights.json' with { type: 'json' };

export interface LearnedModels {
  /** Log odds that the valve sticks or has backlash. */
  faultyValve: LinearModel;
  /** Given that: log odds that it never jumps. */
  backlash: LinearModel;
  /** Given a healthy valve: log odds that nothing is wrong. */
  healthy: LinearModel;
  /** Given a healthy valve and a cycle: log odds that the tuning makes it. */
  tuning: LinearModel;
  /** The logarithm of S over its first estimate. */
  band: IntervalModel;
  /** J over S. */
  slipJump: IntervalModel;
}

/** Fitted to simulated loops alone, by `npm run train`. */
export const LEARNED = weights as unknown as LearnedModels;
