import { quantiles } from '../numerics/statistics.ts';

const WILD_SPANS = 20;
export const LARGEST_READING = 1e15;

/** A copy with NaN for values such as 1e30 and -9999, which historians write for "bad". With `keepsLargeSteps`, a step to
 * zero or to twice the level stays, however calm the rest; without, the result does not depend on an offset. */
export function readingsOf(values: Float64Array, keepsLargeSteps = false): Float64Array {
  const sample: number[] = [];
  for (let k = 0; k < values.length; k += Math.ceil(values.length / 1000)) {
    if (Math.abs(values[k]) < LARGEST_READING) sample.push(values[k]);
  }
  const [low, high] = quantiles(sample, [0.02, 0.98]);
  const margin =
    high > low
      ? Math.max(WILD_SPANS * (high - low), keepsLargeSteps ? 2 * Math.abs(high) : 0)
      : LARGEST_READING;
  return readingsWithin(values, low - margin, high + margin);
}

/** A copy with NaN for what lies outside these limits, or is too large for any reading. */
export function readingsWithin(values: Float64Array, low = -Infinity, high = Infinity): Float64Array {
  const readings = values.slice();
  for (let k = 0; k < values.length; k++)
    if (!(Math.abs(values[k]) < LARGEST_READING) || values[k] < low || values[k] > high) readings[k] = NaN;
  return readings;
}
