import { formatNumber } from '../../../../src-shared/display/format.ts';
import {
  integralGain,
  type PidSettings,
  type SecondOrderModel,
} from '../../../../src-shared/loops/control.ts';
import {
  SENSITIVITY_TARGETS,
  SPEED_INDEXES,
  type AdvisedTuning,
  type TuningRule,
} from '../../../../src-shared/loops/retune.ts';
import { DERIVATIVE_FILTER_RATIO } from '../../control/frequency-response.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import type { Plant } from './plant.ts';
import { shortestAllowed } from './robust-tuning.ts';
import { averagingGain, lambdaPi, simcPi, simcPid, type Rule } from './tuning-rules.ts';

export type Design = Omit<AdvisedTuning, 'prediction'> & { closedLoopSeconds: number };

export interface RuleDesigns {
  rule: TuningRule;
  aim: string;
  /** One for each of `SENSITIVITY_TARGETS`. */
  designs: Design[];
}

/** From the slowest advice to the fastest. */
type Range = [slow: number, fast: number];

/** The standard deviation of OP from noise alone, as a share of its travel. */
const MOST_OP_NOISE: Range = [0.003, 0.01];
/** How far an averaged level may swing, as a share of its span, when the flow steps by `AVERAGED_LOAD` of the valve's. */
const ALLOWED_SWING: Range = [0.3, 0.1];
const AVERAGED_LOAD = 0.2;
/** Derivative action must give this many times the integral gain. */
const WORTH_A_DERIVATIVE = 1.5;
const WORTH_ANOTHER_MODEL = 1.1;

const along = ([slow, fast]: Range, index: number): number =>
  slow + ((fast - slow) * index) / SPEED_INDEXES.fast;

/** For a controller that runs at each logged sample. */
export function opNoiseOf({ gain, derivativeSeconds }: PidSettings, { noise, stepSeconds }: Plant): number {
  return gain * noise * (1 + derivativeSeconds / (derivativeSeconds / DERIVATIVE_FILTER_RATIO + stepSeconds));
}

/** The fastest settings of a rule that keep to a speed's limits. */
function design(rule: Rule, plant: Plant, index: number): Design {
  const { model, worstCase, opSpan, stepSeconds } = plant;
  const shortest = Math.max(
    stepSeconds,
    rule(1).derivativeSeconds > 0 ? model.delaySeconds : effectiveDelay(model),
  );
  const robust = shortestAllowed(shortest, (time) => worstCase(rule(time)) <= SENSITIVITY_TARGETS[index]);
  const mostNoise = along(MOST_OP_NOISE, index) * (opSpan ?? Infinity);
  const time = shortestAllowed(robust, (each) => opNoiseOf(rule(each), plant) <= mostNoise);
  return {
    settings: rule(time),
    limitedBy: time > robust ? 'noise' : 'sensitivity',
    closedLoopSeconds: time,
  };
}

const designAll = (rule: Rule, plant: Plant): Design[] =>
  SENSITIVITY_TARGETS.map((_, index) => design(rule, plant, index));

/** Where the dead time is in doubt, a rule on the best model gives too little proportional action for the longest. */
function bestOn(ruleFor: (model: SecondOrderModel) => Rule, plant: Plant): Rule {
  const [onBest, onSlowest] = [plant.model, plant.slowest].map(ruleFor);
  const [usual, other] = [onBest, onSlowest].map((rule) =>
    integralGain(design(rule, plant, SPEED_INDEXES.normal).settings),
  );
  return other > WORTH_ANOTHER_MODEL * usual ? onSlowest : onBest;
}

function derivativePays(plant: Plant): boolean {
  if (plant.model.secondLagSeconds < 2 * plant.stepSeconds) return false;
  const [without, withIt] = [simcPi, simcPid].map((rule) =>
    design(rule(plant.model), plant, SPEED_INDEXES.normal),
  );
  return integralGain(withIt.settings) >= WORTH_A_DERIVATIVE * integralGain(without.settings);
}

function averaging(plant: Plant): RuleDesigns[] {
  const { model, levelSpan, opSpan } = plant;
  if (model.timeConstantSeconds !== null || !levelSpan || !opSpan) return [];
  const designs = designAll(simcPi(model), plant).map((tight, index): Design => {
    const gain = averagingGain(AVERAGED_LOAD * opSpan, along(ALLOWED_SWING, index) * levelSpan);
    const time = 1 / Math.abs(model.gain * gain);
    return gain < tight.settings.gain
      ? { settings: simcPi(model)(time), limitedBy: 'averaging', closedLoopSeconds: time }
      : tight;
  });
  const [load, slow, fast] = [AVERAGED_LOAD, ...ALLOWED_SWING].map(
    (share) => `${formatNumber(100 * share)} %`,
  );
  const aim = `Lets the level swing so that the flow stays smooth: after a load step of ${load}, by ${slow} of its span at the slowest and ${fast} at the fastest.`;
  return [{ rule: 'averaging', aim, designs }];
}

/** The recommended rule first. */
export function advise(plant: Plant): RuleDesigns[] {
  const hasDerivative = derivativePays(plant);
  return [
    {
      rule: 'simc',
      aim: `Works off a load quickly.${hasDerivative ? ' Derivative action pays here, since it cancels the second lag.' : ''}`,
      designs: designAll(hasDerivative ? simcPid(plant.model) : bestOn(simcPi, plant), plant),
    },
    {
      rule: 'lambda',
      aim:
        plant.model.timeConstantSeconds === null
          ? 'Stops a load within a set time, and comes back without swinging.'
          : 'Follows the set point smoothly, and may be slow after a load.',
      designs: designAll(bestOn(lambdaPi, plant), plant),
    },
    ...averaging(plant),
  ];
}
