import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { Refusal } from '../../../src-shared/loops/retune.ts';
import { isValveFinding, statementsOf } from '../../../src-shared/loops/statements.ts';
import { clamp } from '../numerics/statistics.ts';
import type { ValveCheck } from './model/check-valve.ts';
import type { WindowFit } from './model/fit-windows.ts';

/** The response's energy over the noise's variance. At this, a known shape's gain is known to within a third. */
const LEAST_STRENGTH = 40;
/** Of the response's energy. */
const MOST_UNEXPLAINED = 0.15;
const USUAL_STICKY_SHARE = 0.2;
/** A search among many valves finds one that fits a little better. A few steps in manual also mislead the diagnosis more often. */
const CHANCE_VALVE_EVIDENCE = { automatic: 1, manual: 4.5 };

export const REFUSALS: Record<Refusal, { headline: string; reason: string; isTestable: boolean }> = {
  'no-data': {
    headline: 'No advice: there are too few data from a running loop.',
    reason: 'A model needs PV and OP together, without gaps, while the plant runs.',
    isTestable: false,
  },
  'no-excitation': {
    headline: 'No advice: nothing has moved this loop on purpose.',
    reason:
      'The data hold no move of the set point and no step in manual. While a controller only answers loads, its data show the controller and not the process.',
    isTestable: true,
  },
  'weak-excitation': {
    headline: 'No advice: the moves in the data are too small or too slow.',
    reason:
      "Beside the noise and the load, PV's answer to them is too faint to give a model that settings could rest on.",
    isTestable: true,
  },
  'poor-fit': {
    headline: 'No advice: no simple model fits this process.',
    reason:
      'One or two lags with a dead time do not account for how PV answers. It may first go the wrong way, or another loop may act on it.',
    isTestable: true,
  },
  'coarse-log': {
    headline: 'No advice: the process is faster than its log.',
    reason:
      'PV has all but finished its answer by the next sample, so the log cannot show whether the present settings could be bettered.',
    isTestable: true,
  },
  'faulty-valve': {
    headline: 'No advice: see to the valve first.',
    reason:
      'No settings cure a valve that does not follow OP, and a model fitted through one would be wrong.',
    isTestable: true,
  },
  'doubtful-valve': {
    headline: 'No advice: the valve may stick.',
    reason:
      'A model fitted through a valve that sticks would be wrong. A bump test will show whether it does.',
    isTestable: true,
  },
  'faulty-sensor': {
    headline: 'No advice: see to the measurement first.',
    reason: 'A model fitted to a faulty measurement would be wrong.',
    isTestable: false,
  },
  saturated: {
    headline: 'No advice: OP is at its limit.',
    reason:
      'A controller at its limit has no room to move. Bring the valve back into its range first. If the loop cycles against the limit, lower the gain until it stops.',
    isTestable: true,
  },
  'on-off': {
    headline: 'No advice: this is an on-off controller.',
    reason: 'It has no gain or integral time to set.',
    isTestable: false,
  },
};

/** A finding of the diagnosis that stands in the way, in its own words. */
export interface Obstacle {
  refusal: Refusal;
  finding: string;
  /** Otherwise a good fit overrules it. */
  isFinal: boolean;
}

/** The final ones first. */
export function obstaclesIn(verdict: Verdict, isSaturatedNow: boolean): Obstacle[] {
  return statementsOf(verdict)
    .flatMap(({ finding, action, headline }): Obstacle[] => {
      const obstacle = (refusal: Refusal, isFinal: boolean): Obstacle[] => [
        { refusal, finding: headline, isFinal },
      ];
      if (action === 'test') return obstacle('doubtful-valve', false);
      if (isValveFinding(finding)) return obstacle('faulty-valve', true);
      if (finding === 'sensor') return obstacle('faulty-sensor', true);
      if (finding === 'saturated') return obstacle(finding, isSaturatedNow);
      return finding === 'on-off' ? obstacle(finding, true) : [];
    })
    .sort((a, b) => Number(b.isFinal) - Number(a.isFinal));
}

/** The fit's evidence, added to the diagnosis's odds. Both are twice the logarithm of a likelihood ratio. */
export function mayStick({ evidence, isManual }: ValveCheck, { probability }: Verdict): boolean {
  const chance = clamp(probability ?? USUAL_STICKY_SHARE, 0.02, 0.98);
  return (
    evidence + 2 * Math.log(chance / (1 - chance)) > CHANCE_VALVE_EVIDENCE[isManual ? 'manual' : 'automatic']
  );
}

/** What keeps a fit from bearing advice. */
export function flawOf({ strength, unexplained }: WindowFit): Refusal | null {
  if (unexplained > MOST_UNEXPLAINED) return 'poor-fit';
  return strength > LEAST_STRENGTH ? null : 'weak-excitation';
}
