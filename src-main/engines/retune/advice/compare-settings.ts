import type { PidSettings } from '../../../../src-shared/loops/control.ts';
import { SPEED_INDEXES, type Advice } from '../../../../src-shared/loops/retune.ts';
import { stabilityMargins } from '../../control/frequency-response.ts';
import { advise } from './advise.ts';
import type { Plant } from './plant.ts';
import { predict, scenarioFor } from './predict.ts';

/** Tries each rule's settings at every speed, and the present ones, on a scenario that suits the rule. */
export function compareSettings(plant: Plant, present: PidSettings | undefined): Advice[] {
  return advise(plant).map(({ rule, aim, designs }) => {
    const scenario = scenarioFor(plant, designs[SPEED_INDEXES.slow], designs[SPEED_INDEXES.normal]);
    return {
      rule,
      aim,
      scenario,
      present: present ? predict(plant, present, scenario) : null,
      tunings: designs.map(({ settings, limitedBy }) => ({
        settings,
        limitedBy,
        prediction: predict(plant, settings, scenario),
      })),
    };
  });
}

/** Ms if OP moved as late between two samples as it could have. Infinite for an unstable loop. */
export function leastPeakOf(settings: PidSettings, { model, stepSeconds }: Plant): number {
  const delaySeconds = Math.max(0, model.delaySeconds - stepSeconds / 2);
  return stabilityMargins({ ...model, delaySeconds }, settings).peakSensitivity ?? Infinity;
}
