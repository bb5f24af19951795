import { removeDrift } from '../../numerics/filters.ts';
import { smallestStep } from '../../numerics/runs.ts';
import { standardDeviation } from '../../numerics/statistics.ts';

/** Of the signal's standard deviation: over an export's rounding, and under any live measurement's noise or curve. */
const STRAIGHT = 0.01;

/** The corners of the fewest straight lines that stay within `tolerance` of the values (the swinging door). */
export function swingingDoor(values: Float64Array, tolerance: number): number[] {
  const corners = [0];
  let anchor = 0;
  let low = -Infinity;
  let high = Infinity;
  for (let k = 1; k < values.length; k++) {
    const slope = (values[k] - values[anchor]) / (k - anchor);
    if (slope < low || slope > high) {
      corners.push((anchor = k - 1));
      low = -Infinity;
      high = Infinity;
    }
    low = Math.max(low, (values[k] - tolerance - values[anchor]) / (k - anchor));
    high = Math.min(high, (values[k] + tolerance - values[anchor]) / (k - anchor));
  }
  corners.push(values.length - 1);
  return corners;
}

/**
 * How many samples there are for each that the historian really kept, since it draws straight lines between those
 * (Thornhill, Choudhury and Shah, 2004). What is slower than `period` samples does not count as movement.
 */
export function compressionFactor(pv: Float64Array, period: number): number {
  return pv.length / swingingDoor(pv, STRAIGHT * standardDeviation(removeDrift(pv, period))).length;
}

/** The same over the whole signal, and through an export's rounding where that is fine enough to leave the lines. */
export function overallCompression(pv: Float64Array): number {
  const [step, spread] = [smallestStep(pv), standardDeviation(pv)];
  return pv.length / swingingDoor(pv, Math.max(STRAIGHT * spread, step < spread / 8 ? step : 0)).length;
}
