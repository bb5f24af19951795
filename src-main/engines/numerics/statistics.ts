import { rankedValues } from './selection.ts';

export function sum(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

/** Entry by entry, of arrays of one length. */
export function meanOfArrays(arrays: Float64Array[]): Float64Array {
  return arrays[0].map((_, k) => arrays.reduce((total, values) => total + values[k], 0) / arrays.length);
}

/** Over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** In place. */
export function addScaled(to: Float64Array, from: Float64Array, scale: number): void {
  for (let k = 0; k < to.length; k++) to[k] += scale * from[k];
}

export function less(values: Float64Array, level: number): Float64Array {
  const rest = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) rest[k] = values[k] - level;
  return rest;
}

export const centre = (values: Float64Array): Float64Array => less(values, mean(values));

export function squared(values: Float64Array): Float64Array {
  const squares = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) squares[k] = values[k] * values[k];
  return squares;
}

export function standardDeviation(values: Float64Array): number {
  const level = mean(values);
  let squares = 0;
  for (let k = 0; k < values.length; k++) squares += (values[k] - level) * (values[k] - level);
  return Math.sqrt(squares / values.length);
}

/** Pearson's; 0 if either signal is constant. */
export function correlation(a: Float64Array, b: Float64Array): number {
  const [x, y] = [centre(a), centre(b)];
  const scale = Math.sqrt(dot(x, x) * dot(y, y));
  return scale > 0 ? dot(x, y) / scale : 0;
}

export function quantiles(values: ArrayLike<number>, shares: number[]): number[] {
  const valueAt = rankedValues(values);
  return shares.map((share) => {
    const position = share * (values.length - 1);
    const below = valueAt(Math.floor(position));
    return below + (position % 1) * (valueAt(Math.ceil(position)) - below);
  });
}

/** The distance between two quantiles: a range that a few stray values do not widen. */
export function spanBetween(values: ArrayLike<number>, lowShare: number, highShare: number): number {
  const [low, high] = quantiles(values, [lowShare, highShare]);
  return high - low;
}

export function median(values: ArrayLike<number>): number {
  return quantiles(values, [0.5])[0];
}

export function extent(values: Float64Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (values[k] < low) low = values[k];
    if (values[k] > high) high = values[k];
  }
  return [low, high];
}

/** To within rounding, or too small to square. */
export function isConstant(values: Float64Array): boolean {
  const [first, last] = [values[0], values[values.length - 1]];
  if (Math.abs(last - first) > 1e-30 + 2e-12 * Math.max(Math.abs(first), Math.abs(last))) return false;
  const [low, high] = extent(values);
  return high - low <= 1e-30 + 1e-12 * Math.max(Math.abs(low), Math.abs(high));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** 1 for a square wave, 1.5 for a sine, 1.8 for a triangle, 3 for noise, and more for rare jumps. */
export function kurtosis(values: Float64Array): number {
  const squares = squared(centre(values));
  const variance = mean(squares);
  return variance > 0 ? dot(squares, squares) / squares.length / variance ** 2 : 3;
}

/** An even choice of at most `most` values, for a quantile that need not be exact. */
export function thinned(values: Float64Array, most = 1500): Float64Array {
  const count = Math.min(most, values.length);
  const chosen = new Float64Array(count);
  for (let i = 0; i < count; i++) chosen[i] = values[Math.floor((i * values.length) / count)];
  return chosen;
}

/** Several times faster than a typed array's `filter`. */
export function finiteValues(values: Float64Array): Float64Array {
  const finite = new Float64Array(values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (Number.isFinite(values[k])) finite[count++] = values[k];
  return finite.subarray(0, count);
}
