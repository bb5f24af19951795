import { centre } from './statistics.ts';

export function subtract(a: Float64Array, b: Float64Array): Float64Array {
  const difference = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) difference[k] = a[k] - b[k];
  return difference;
}

/** Removes the least-squares straight line. */
export function detrend(values: Float64Array): Float64Array {
  const centred = centre(values);
  const count = values.length;
  const middle = (count - 1) / 2;
  let moment = 0;
  for (let k = 0; k < count; k++) moment += (k - middle) * centred[k];
  const slope = count > 1 ? (12 * moment) / (count ** 3 - count) : 0;
  for (let k = 0; k < count; k++) centred[k] -= slope * (k - middle);
  return centred;
}

/** Means of blocks of `factor` samples. An incomplete last block is dropped. */
export function decimate(values: Float64Array, factor: number): Float64Array {
  const blocks = new Float64Array(Math.floor(values.length / factor));
  for (let block = 0; block < blocks.length; block++) {
    let total = 0;
    for (let k = block * factor; k < (block + 1) * factor; k++) total += values[k];
    blocks[block] = total / factor;
  }
  return blocks;
}

/** Centred mean of `width` samples. Near either end the window stays whole and stops moving. */
export function movingMean(values: Float64Array, width: number): Float64Array {
  const count = values.length;
  const size = Math.max(1, Math.min(count, Math.round(width)));
  const half = size >> 1;
  const means = new Float64Array(count);
  let total = 0;
  for (let k = 0; k < size; k++) total += values[k];
  for (let k = 0; k < count; k++) {
    const first = k - half;
    if (first > 0 && first + size <= count) total += values[first + size - 1] - values[first - 1];
    means[k] = total / size;
  }
  return means;
}

/** Takes out what is slower than `width` samples. A cycle of that period passes whole. */
export function removeDrift(values: Float64Array, width: number): Float64Array {
  const rest = movingMean(values, width);
  for (let k = 0; k < rest.length; k++) rest[k] = values[k] - rest[k];
  return rest;
}

/** Smooths noise but keeps steps sharp. */
export function movingMedian(values: Float64Array, halfWidth: number): Float64Array {
  const medians = new Float64Array(values.length);
  const sorted = new Float64Array(2 * halfWidth + 1);
  for (let k = 0; k < values.length; k++) {
    const from = Math.max(0, k - halfWidth);
    const count = Math.min(values.length, k + halfWidth + 1) - from;
    // Insertion, since the windows are short and many.
    for (let i = 0; i < count; i++) {
      let at = i;
      for (; at > 0 && sorted[at - 1] > values[from + i]; at--) sorted[at] = sorted[at - 1];
      sorted[at] = values[from + i];
    }
    medians[k] = (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
  }
  return medians;
}

/** B(z⁻¹) / A(z⁻¹) from rest, with `denominator[0]` equal to 1. */
export function linearFilter(values: Float64Array, numerator: number[], denominator: number[]): Float64Array {
  const output = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    let total = 0;
    for (let i = 0; i < numerator.length && i <= k; i++) total += numerator[i] * values[k - i];
    for (let i = 1; i < denominator.length && i <= k; i++) total -= denominator[i] * output[k - i];
    output[k] = total;
  }
  return output;
}

/** The pole of a first-order lag whose time constant is in samples. */
const poleOf = (timeConstant: number): number => Math.exp(-1 / timeConstant);

/** First order, at rest on the first value. The time constant is in samples. */
export function lowPass(values: Float64Array, timeConstant: number): Float64Array {
  const pole = poleOf(timeConstant);
  const output = new Float64Array(values.length);
  for (let k = 0, state = values[0]; k < values.length; k++)
    output[k] = state = values[k] + pole * (state - values[k]);
  return output;
}

/** First order, at rest on the first value. With a time constant of 0 it takes differences. */
export function highPass(values: Float64Array, timeConstant: number): Float64Array {
  const pole = poleOf(timeConstant);
  const output = new Float64Array(values.length);
  for (let k = 1, state = 0; k < values.length; k++)
    output[k] = state = pole * state + (values[k] - values[k - 1]);
  return output;
}

/** Weights that give of a signal what these give of its `highPass`. */
export function transposedHighPass(weights: Float64Array, timeConstant: number): Float64Array {
  const pole = poleOf(timeConstant);
  const output = new Float64Array(weights.length);
  for (let k = weights.length - 1, later = 0; k >= 0; k--) {
    const state = k > 0 ? pole * later + weights[k] : 0;
    output[k] = state - later;
    later = state;
  }
  return output;
}

/** First order, at rest on the first value. It shifts each frequency's phase and keeps its size. */
export function allPass(values: Float64Array, timeConstant: number): Float64Array {
  const pole = poleOf(timeConstant);
  const output = values.slice();
  for (let k = 1; k < values.length; k++) output[k] = pole * (output[k - 1] - values[k]) + values[k - 1];
  return output;
}
