import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { SPEED_INDEXES, type CurrentTuning, type Retune } from '../../../../src-shared/loops/retune.ts';
import { stabilityMargins } from '../../control/frequency-response.ts';
import { advise } from './advise.ts';
import type { Plant } from './plant.ts';
import { predict, scenarioFor } from './predict.ts';

export interface Comparison extends Pick<Retune, 'advice' | 'scenario' | 'current'> {
  /** The present settings' Ms if OP moved as late between samples as it could have. 1 without such settings. */
  leastPeak: number;
}

/** Tries the advised settings of every rule and speed, and the present ones, on one scenario. */
export function compareSettings(plant: Plant, present: CurrentTuning | null): Comparison {
  const rules = advise(plant);
  const { designs } = rules[0];
  const scenario = scenarioFor(plant, designs[SPEED_INDEXES.slow], designs[SPEED_INDEXES.normal]);
  const advice = rules.map((each) => ({
    rule: each.rule,
    aim: each.aim,
    tunings: each.designs.map(({ settings, limitedBy }) => ({
      settings,
      limitedBy,
      prediction: predict(plant, settings, scenario),
    })),
  }));
  const kindest: SecondOrderModel = {
    ...plant.model,
    delaySeconds: Math.max(0, plant.model.delaySeconds - plant.stepSeconds / 2),
  };
  return {
    advice,
    scenario,
    current: present && { ...present, prediction: predict(plant, present.settings, scenario) },
    leastPeak: present ? (stabilityMargins(kindest, present.settings).peakSensitivity ?? Infinity) : 1,
  };
}
