import type { Samples, SampleValue } from './tags.ts';

/** How many of the rising times lie before `time`. */
export function countBefore(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A view, not a copy. */
export function sliceSamples({ times, values }: Samples, start: number, end: number): Samples {
  return { times: times.subarray(start, end), values: values.subarray(start, end) };
}

export function concatSamples(parts: Samples[]): Samples {
  const count = parts.reduce((sum, part) => sum + part.times.length, 0);
  const all = { times: new Float64Array(count), values: new Float64Array(count) };
  let at = 0;
  for (const { times, values } of parts) {
    all.times.set(times, at);
    all.values.set(values, at);
    at += times.length;
  }
  return all;
}

/** The least and the greatest good value from `start` up to `end`, which are infinite if there is none. */
export function extremesOf(
  values: Float64Array,
  start = 0,
  end = values.length,
): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  let i = start | 0;
  // Four to a turn take half the time.
  for (const last = (end - 4) | 0; i <= last; i += 4) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    if (a < min) min = a;
    if (a > max) max = a;
    if (b < min) min = b;
    if (b > max) max = b;
    if (c < min) min = c;
    if (c > max) max = c;
    if (d < min) min = d;
    if (d > max) max = d;
  }
  for (; i < end; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return { min, max };
}

/** Puts samples in rising time. Of several at one time, the last wins. */
export function inTimeOrder(samples: Samples): Samples {
  const { times, values } = samples;
  let rising = 1;
  while (rising < times.length && times[rising] > times[rising - 1]) rising++;
  if (rising >= times.length) return samples;
  const order = Array.from(times.keys())
    .sort((a, b) => times[a] - times[b] || a - b)
    .filter((index, at, sorted) => times[index] !== times[sorted[at + 1]]);
  return {
    times: Float64Array.from(order, (i) => times[i]),
    values: Float64Array.from(order, (i) => values[i]),
  };
}

export function toSampleValue(value: number, labels: string[] | null): SampleValue {
  if (Number.isNaN(value)) return null;
  return labels ? labels[value] : value;
}
