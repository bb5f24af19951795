import { clamp, mean } from '../../numerics/statistics.ts';
import { turningPoints } from '../../numerics/turning-points.ts';
import { HammersteinFitter, type ValveFit } from '../identification/hammerstein-fit.ts';
import type { ResponseFit } from '../identification/response-fit.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { turnsOfOp } from './half-cycles.ts';

/** Added to both errors, so that two near-perfect fits count as equal. */
const ERROR_FLOOR = 0.004;

export function advantageOf(fit: ResponseFit, rival: ResponseFit): number {
  return clamp(Math.log((rival.error + ERROR_FLOOR) / (fit.error + ERROR_FLOOR)), -1, 2);
}

export interface WindowFit {
  window: CycleWindow;
  fitter: HammersteinFitter;
  sign: number;
  sticky: ValveFit;
}

/** Of the given signs, keeps the one with which a sticky valve explains PV best. */
export function fitWindow(window: CycleWindow, signs: number[]): WindowFit {
  return signs
    .map((sign) => {
      const fitter = new HammersteinFitter(window, sign);
      return { window, fitter, sign, sticky: fitter.sticky('cycle', window.period / 4) };
    })
    .reduce((best, next) => (next.sticky.error < best.sticky.error ? next : best));
}

export type ValveFeatures = Record<
  | 'advantage'
  | 'edgeAdvantage'
  | 'promptAdvantage'
  | 'jumpAdvantage'
  | 'backlashAdvantage'
  | 'relayAdvantage'
  | 'smoothAdvantage'
  | 'unexplained'
  | 'edgesUnexplained'
  | 'bandShare'
  | 'edgeBandShare'
  | 'backlashShare'
  | 'bandDisagreement'
  | 'jumpShare'
  | 'timeMoving'
  | 'reversals'
  | 'lag'
  | 'stickyDelay'
  | 'healthyDelay'
  | 'healthyLag',
  number
>;

/** How much better a faulty valve explains PV than a healthy one, and what that valve and its process are like. */
export function valveFeatures({ window, fitter, sticky }: WindowFit): ValveFeatures {
  const { period } = window;
  const turns = turnsOfOp(window);
  // Dead time alone can make a loop cycle, and is then half the period.
  const healthy = fitter.healthy('cycle', period / 2);
  const edges = fitter.sticky('edges', period / 8);
  const healthyEdges = fitter.healthy('edges', period / 2);
  const backlash = fitter.backlash('edges', period / 8);
  const shareOfSwing = ({ stiction }: ValveFit): number => clamp(stiction.band / fitter.swing || 0, 0, 1.2);
  const { position, stiction } = edges;
  const moves = position.subarray(1).map((value, k) => (value === position[k] ? 0 : 1));
  return {
    advantage: advantageOf(sticky, healthy),
    edgeAdvantage: advantageOf(edges, healthyEdges),
    promptAdvantage: advantageOf(edges, fitter.healthy('edges', period / 16)),
    jumpAdvantage: advantageOf(edges, backlash),
    backlashAdvantage: advantageOf(backlash, healthyEdges),
    relayAdvantage: turns.length < 3 ? -1 : advantageOf(fitter.relay(turns), healthyEdges),
    smoothAdvantage: advantageOf(backlash, fitter.jumping('edges', period / 8)),
    unexplained: Math.log(sticky.error + 0.01),
    edgesUnexplained: Math.log(edges.error + 0.02),
    bandShare: shareOfSwing(sticky),
    edgeBandShare: shareOfSwing(edges),
    backlashShare: shareOfSwing(backlash),
    bandDisagreement: Math.abs(shareOfSwing(sticky) - shareOfSwing(edges)),
    jumpShare: stiction.slipJump / stiction.band || 0,
    timeMoving: mean(moves),
    reversals: Math.min(6, turningPoints(position, 0).length),
    lag: edges.lag,
    stickyDelay: sticky.model.delay / period,
    healthyDelay: healthy.model.delay / period,
    healthyLag: healthy.lag,
  };
}
