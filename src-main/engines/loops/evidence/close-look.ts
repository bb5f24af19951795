import { subtract } from '../../numerics/filters.ts';
import { clamp, kurtosis, standardDeviation } from '../../numerics/statistics.ts';
import { HammersteinFitter } from '../identification/hammerstein-fit.ts';
import type { Features } from '../learned/linear-model.ts';
import { cycleWindows } from '../preparation/cycle-windows.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';
import { advantageOf } from './valve-features.ts';

const CLOSE_PLAN = { pointsPerCycle: 100, cycles: 6, mostWindows: 3 };

/** Fits the busiest few cycles at a fine step, where a small jump shows that the coarser fits smooth away. */
export function lookClosely(
  stretch: Stretch,
  periodSeconds: number,
  sign: number,
): { band: number; features: Features } {
  const [{ window, fitter }] = cycleWindows(stretch, periodSeconds, CLOSE_PLAN)
    .map((some) => ({ window: some, fitter: new HammersteinFitter(some, sign) }))
    .sort((a, b) => b.fitter.swing - a.fitter.swing);
  const longestDelay = window.period / 10;
  const sticky = fitter.sticky('slips', longestDelay);
  const backlash = fitter.backlash('slips', longestDelay);
  const span = Math.max(1, Math.round(window.period / 50));
  const change = (values: Float64Array): Float64Array => subtract(values.subarray(span), values);
  const logKurtosis = (values: Float64Array): number => Math.log(clamp(kurtosis(values), 1, 30));
  return {
    band: sticky.stiction.band,
    features: {
      closeJumpAdvantage: Math.tanh(8 * advantageOf(sticky, backlash)),
      closeSmoothAdvantage: Math.tanh(8 * advantageOf(backlash, fitter.jumping('slips', longestDelay))),
      closeJumpShare: Math.sqrt(sticky.stiction.slipJump / sticky.stiction.band || 0),
      closeUnexplained: Math.log(sticky.error + 0.02),
      closeSlopePeakedness: logKurtosis(change(window.pv)),
      closeBendPeakedness: logKurtosis(change(change(window.pv))),
      /** A jump is a move that OP did not ask for. */
      pvOverOpRoughness: Math.log(
        clamp(
          (standardDeviation(change(window.pv)) * standardDeviation(window.op)) /
            (standardDeviation(change(window.op)) * standardDeviation(window.pv)) || 1,
          0.3,
          10,
        ),
      ),
    },
  };
}
