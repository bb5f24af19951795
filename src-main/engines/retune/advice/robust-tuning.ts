import type { PidSettings, SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import {
  controllerResponse,
  frequenciesBetween,
  processResponse,
  sensitivityPeak,
} from '../../control/frequency-response.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import { evenChoice, leastBy } from '../../numerics/sequences.ts';

/** The greatest Ms of some settings on any of the models that fit. Infinite if one is unstable. */
export type WorstCase = (settings: PidSettings) => number;

const MOST_MODELS = 60;

/** The models that a controller of any speed would find hardest, and others from all over the set. */
function hardestOf(models: SecondOrderModel[], frequencies: Float64Array): SecondOrderModel[] {
  const probes = Float64Array.from(evenChoice([...frequencies], 14));
  const responses = models.map((model) => ({ model, ...processResponse(model, probes) }));
  const hardest = [...probes.keys()].flatMap((i) =>
    [0, 1, 3, 100].map(
      (weight) => leastBy(responses, ({ size, lag }) => -Math.log(size[i]) - weight * lag[i]).model,
    ),
  );
  return [...new Set([...hardest, ...evenChoice(models, MOST_MODELS - hardest.length)])];
}

export function worstCaseOver(models: SecondOrderModel[]): WorstCase {
  const delays = models.map(effectiveDelay);
  const frequencies = frequenciesBetween(1e-3 / Math.max(...delays), 10 / Math.min(...delays), 1.05);
  const responses = hardestOf(models, frequencies).map((model) => processResponse(model, frequencies));
  return (settings) => {
    const controller = controllerResponse(settings, frequencies);
    return Math.max(...responses.map((process) => sensitivityPeak(process, controller)));
  };
}

/** The least time from `shortest` up that is allowed, where all longer ones are too. */
export function shortestAllowed(shortest: number, isAllowed: (seconds: number) => boolean): number {
  let [low, high] = [shortest, shortest];
  while (!isAllowed(high) && high < 1e6 * shortest) [low, high] = [high, 2 * high];
  while (high > 1.004 * low) {
    const middle = Math.sqrt(low * high);
    if (isAllowed(middle)) high = middle;
    else low = middle;
  }
  return high;
}
