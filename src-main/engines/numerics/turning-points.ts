import { spanBetween } from './statistics.ts';

/** The indexes of a signal's peaks and troughs, in turn. A turn counts once the signal has gone back by `least`. */
export function turningPoints(values: Float64Array, least: number): number[] {
  const turns: number[] = [];
  let [lowest, highest, direction] = [0, 0, 0];
  for (let k = 1; k < values.length; k++) {
    if (values[k] > values[highest]) highest = k;
    if (values[k] < values[lowest]) lowest = k;
    if (direction >= 0 && values[highest] - values[k] > least) {
      // The first extreme may only be where the record begins.
      if (direction > 0) turns.push(highest);
      [direction, lowest] = [-1, k];
    } else if (direction <= 0 && values[k] - values[lowest] > least) {
      if (direction < 0) turns.push(lowest);
      [direction, highest] = [1, k];
    }
  }
  return turns;
}

/** The turns after which the signal goes back by more than `share` of its own swing. */
export function largeTurns(values: Float64Array, share: number): number[] {
  return turningPoints(values, share * spanBetween(values, 0.03, 0.97));
}
