import { removeDrift } from '../../numerics/filters.ts';
import { dot, mean } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import type { SampledModel } from '../sampled-model.ts';

export interface ResponseFit {
  model: SampledModel;
  /** Share of PV's variance that the simulated response leaves unexplained. */
  error: number;
}

/** `edges` weighs the quick changes more, where a slip shows. */
export type Emphasis = 'cycle' | 'edges';

export type ResponseFitter = (position: Float64Array, pole: number, longestDelay: number) => ResponseFit;

/**
 * Prepares to fit PV by the simulated response to a valve's movement: given the pole, the best gain and
 * dead time have a closed form. Both sides are filtered for the odd harmonics of the cycle, which is where
 * stiction shows. Drift and the even harmonics, which a curved valve characteristic makes, drop out.
 */
export function createResponseFitter(window: CycleWindow, sign: number, emphasis: Emphasis): ResponseFitter {
  const count = window.pv.length;
  const half = Math.round(window.period / 2);
  const quarter = Math.max(1, Math.round(window.period / 4));
  const oddHarmonics = (values: Float64Array): Float64Array => {
    const filtered = removeDrift(values, 2 * quarter + 1);
    for (let k = count - 1; k >= half; k--) filtered[k] -= filtered[k - half];
    return filtered;
  };
  const span = Math.max(1, Math.round(window.period / 14));
  const edges = (values: Float64Array): Float64Array => {
    const changes = new Float64Array(count);
    for (let k = span; k < count; k++) changes[k] = values[k] - values[k - span];
    return removeDrift(changes, 2 * half + 1);
  };
  const filter = emphasis === 'cycle' ? oddHarmonics : edges;
  // The start is spent on the filter, the dead time and the unknown first state of valve and process.
  const first = Math.min(
    emphasis === 'cycle' ? 2 * half + quarter + 2 : half + quarter + 2,
    Math.max(half + 2, count >> 2),
  );
  const last = count - quarter;
  const target = filter(window.pv).subarray(first, last);
  const targetEnergy = dot(target, target);
  const state = new Float64Array(count);

  return (position, pole, longestDelay) => {
    const level = mean(position);
    for (let k = 1; k < count; k++) state[k] = pole * state[k - 1] + sign * (position[k - 1] - level);
    const response = filter(state);
    const delayed = (delay: number): Float64Array => response.subarray(first - delay, last - delay);

    let [delay, match] = [0, -Infinity];
    for (let trial = 0; trial <= longestDelay; trial++) {
      const trialMatch = dot(target, delayed(trial));
      if (trialMatch > match) [delay, match] = [trial, trialMatch];
    }
    const nearest = delayed(delay);
    const energy = dot(nearest, nearest);
    if (!(match > 0 && energy > 0)) return { model: { pole, inputGain: 0, delay: 0 }, error: 1 };

    // A dead time between two samples is a blend of the responses at both.
    let best = { gain: match / energy, delay, explained: match ** 2 / energy };
    for (const side of [-1, 1]) {
      if (delay + side > longestDelay) continue;
      const next = delayed(delay + side);
      const [nextMatch, nextEnergy, overlap] = [dot(target, next), dot(next, next), dot(nearest, next)];
      const determinant = energy * nextEnergy - overlap ** 2;
      const own = (match * nextEnergy - nextMatch * overlap) / determinant;
      const other = (nextMatch * energy - match * overlap) / determinant;
      const explained = own * match + other * nextMatch;
      if (determinant > 1e-9 * energy ** 2 && own > 0 && other > 0 && explained > best.explained) {
        best = { gain: own + other, delay: delay + (side * other) / (own + other), explained };
      }
    }
    return {
      model: { pole, inputGain: sign * best.gain, delay: Math.max(0, best.delay) },
      error: Math.max(1e-9, 1 - best.explained / targetEnergy),
    };
  };
}
