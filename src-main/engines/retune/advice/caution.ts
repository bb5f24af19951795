import { formatDuration } from '../../../../src-shared/display/format.ts';
import type { AdvisedTuning } from '../../../../src-shared/loops/retune.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import { planBumpTest } from './bump-test.ts';
import type { LoopFacts, Plant } from './plant.ts';

/** With fewer samples in it, a time is only roughly seen. */
export const AMPLE_SAMPLES = 3;
/** Times the best model's. */
const DOUBTFUL_DELAY = 2;

/** How many samples PV takes for the first two thirds of its answer. */
export const responseSamples = ({ model, stepSeconds }: Pick<Plant, 'model' | 'stepSeconds'>): number =>
  ((model.timeConstantSeconds ?? Infinity) + model.secondLagSeconds + model.delaySeconds) / stepSeconds;

/** What would allow faster settings, where the data and not the process hold them back. */
export function whyCautious(plant: Plant, { limitedBy }: AdvisedTuning, loop: LoopFacts): string[] {
  const { model, slowest, stepSeconds } = plant;
  if (limitedBy !== 'sensitivity') return [];
  if (
    effectiveDelay(slowest) > Math.max(DOUBTFUL_DELAY * effectiveDelay(model), AMPLE_SAMPLES * stepSeconds)
  ) {
    const { instructions } = planBumpTest({ ...loop, model, present: null, needsFasterLog: false });
    return [
      `These moves show little of how soon PV answers, so the advice is cautious. A bump test would allow faster settings. ${instructions}`,
    ];
  }
  if (responseSamples(plant) >= AMPLE_SAMPLES) return [];
  return [
    `A sample every ${formatDuration(stepSeconds)} is coarse for this process, so the advice is cautious. A faster log would allow faster settings.`,
  ];
}
