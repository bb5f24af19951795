import { decimate } from '../../../numerics/filters.ts';
import { standardDeviation } from '../../../numerics/statistics.ts';
import type { Draw } from './draw.ts';

/** Keeps a point where a straight line from the last one would stray by more than `tolerance`, and joins the points. */
export function compress(values: Float64Array, tolerance: number): Float64Array {
  const restored = values.slice();
  let [anchor, low, high] = [0, -Infinity, Infinity];
  for (let k = 1; k <= values.length; k++) {
    const slope = (values[k] - values[anchor]) / (k - anchor);
    if (!(slope >= low && slope <= high)) {
      const end = k - 1;
      for (let i = anchor + 1; i < end; i++)
        restored[i] = values[anchor] + ((values[end] - values[anchor]) * (i - anchor)) / (end - anchor);
      [anchor, low, high] = [end, -Infinity, Infinity];
    }
    low = Math.max(low, (values[k] - tolerance - values[anchor]) / (k - anchor));
    high = Math.min(high, (values[k] + tolerance - values[anchor]) / (k - anchor));
  }
  return restored;
}

/** A historian that takes every `stride`-th value, or their mean, and may compress them. */
export function drawLogger(
  stride: number,
  mayBlur: boolean,
  draw: Draw,
): (values: Float64Array) => Float64Array {
  const averages = mayBlur && draw.chance(0.2);
  const compression = mayBlur && draw.chance(0.12) ? draw.spread(0.02, 0.2) : 0;
  return (values) => {
    const length = Math.floor(values.length / stride);
    const logged = averages
      ? decimate(values, stride)
      : Float64Array.from({ length }, (_, k) => values[k * stride]);
    return compression ? compress(logged, compression * standardDeviation(logged)) : logged;
  };
}
