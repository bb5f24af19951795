import type { Information } from '../information.ts';
import type { FreeParameters } from './free-parameters.ts';

export const MOST_SCORING_STEPS = 100;
const WORTHWHILE_GAIN = 0.01;

/**
 * EM crawls where a state has little process noise, and stands still where it has none, since the smoothed states
 * then obey the old parameters. Steps on the likelihood itself finish the work. Returns the information at the end.
 */
export function finishByScoring(
  free: FreeParameters,
  informationHere: () => Information,
  likelihoodHere: () => number,
  curve: number[],
): Information {
  let best = likelihoodHere();
  for (let steps = 0; ; steps++) {
    const information = informationHere();
    const [from, before] = [free.point, best];
    const direction = free
      .stepped(information.curvature, information.gradient)
      .map((value, k) => value - from[k]);
    let reached = from;
    const improvesAt = (share: number): boolean => {
      free.apply(from.map((value, k) => value + share * direction[k]));
      const trial = likelihoodHere();
      if (!(trial > best + WORTHWHILE_GAIN)) return false;
      [best, reached] = [trial, free.point];
      return true;
    };
    // A step that pays is doubled for as long as that pays, and one that does not is cut.
    let share = 1;
    if (steps < MOST_SCORING_STEPS) while (improvesAt(share)) share *= 2;
    if (steps < MOST_SCORING_STEPS && share === 1) [1 / 4, 1 / 16, 1 / 64].some(improvesAt);
    free.apply(reached);
    if (best === before) return information;
    curve.push(best);
  }
}
