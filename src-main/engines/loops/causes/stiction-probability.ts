import { clamp } from '../../numerics/statistics.ts';

export interface StictionEvidence {
  /** Logarithm of the healthy valve's simulation error over the sticky valve's. */
  modelAdvantage: number;
  /** Logarithm of the best other shape's error over the trapezoid's. */
  shapeAdvantage: number;
  /** Share of PV's cycle that even the sticky valve does not explain. */
  unexplained: number;
  /** S as a share of OP's swing. */
  bandShare: number;
  /** How often the fitted valve turned round in a window. */
  reversals: number;
}

/** The sticky valve has two more parameters, and must cut the error by a third to break even. */
const BREAK_EVEN = 0.4;

/** Rises with each piece of evidence. The weights are set by judgement, so it is not calibrated. */
export function stictionProbability(evidence: StictionEvidence): number {
  const logOdds =
    5 * clamp(evidence.modelAdvantage - BREAK_EVEN, -0.6, 0.7) +
    // Shape alone is weak on real loops, so it can only tip a close call.
    2 * clamp(evidence.shapeAdvantage, -0.3, 0.3) +
    // In a cycle that stiction drives, OP spends most of its swing crossing the band.
    3 * clamp(evidence.bandShare - 0.4, 0, 0.3) -
    // A model that explains little, a band too narrow to drive the cycle, or one or two slips prove nothing.
    10 * Math.max(0, evidence.unexplained - 0.3) -
    15 * Math.max(0, 0.25 - evidence.bandShare) -
    4 * Math.max(0, 4 - evidence.reversals);
  return clamp(1 / (1 + Math.exp(-logOdds)), 0.02, 0.98);
}
