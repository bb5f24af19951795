import type { SecondOrderModel } from '../../../src-shared/loops/control.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { Refusal } from '../../../src-shared/loops/retune.ts';
import { isValveFinding, statementsOf } from '../../../src-shared/loops/statements.ts';
import type { WindowFit } from './model/fit-windows.ts';

/** The response's energy over the noise's variance. At this, a known shape's gain is known to within a third. */
const LEAST_STRENGTH = 40;
/** Of the response's energy. */
const MOST_UNEXPLAINED = 0.15;
const FEWEST_RESPONSE_SAMPLES = 0.6;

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
    reason: 'PV has all but finished its answer by the next sample, so its lag and dead time cannot be seen.',
    isTestable: true,
  },
  'faulty-valve': {
    headline: 'No advice: see to the valve first.',
    reason:
      'No settings cure a valve that does not follow OP, and a model fitted through one would be wrong.',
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
      'No settings help a controller that has no room to move. Bring the valve back into its range first.',
    isTestable: true,
  },
  'on-off': {
    headline: 'No advice: this is an on-off controller.',
    reason: 'It has no gain or integral time to set.',
    isTestable: false,
  },
};

/** A fault that must be mended before the loop is tuned, with the diagnosis's own words for it. */
export function faultBeforeTuning(verdict: Verdict): { refusal: Refusal; finding: string } | null {
  for (const { finding, headline } of statementsOf(verdict)) {
    if (isValveFinding(finding)) return { refusal: 'faulty-valve', finding: headline };
    if (finding === 'sensor') return { refusal: 'faulty-sensor', finding: headline };
    if (finding === 'saturated' || finding === 'on-off') return { refusal: finding, finding: headline };
  }
  return null;
}

/** How many samples PV takes for the first two thirds of its answer. */
export const responseSamples = (model: SecondOrderModel, logSeconds: number): number =>
  ((model.timeConstantSeconds ?? Infinity) + model.secondLagSeconds + model.delaySeconds) / logSeconds;

/** What keeps a fit from bearing advice. */
export function flawOf({ best, strength, unexplained }: WindowFit, logSeconds: number): Refusal | null {
  if (unexplained > MOST_UNEXPLAINED) return 'poor-fit';
  if (!(strength > LEAST_STRENGTH)) return 'weak-excitation';
  return responseSamples(best, logSeconds) < FEWEST_RESPONSE_SAMPLES ? 'coarse-log' : null;
}
