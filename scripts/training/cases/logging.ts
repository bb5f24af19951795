import { decimate } from '../../../src-main/engines/numerics/filters.ts';
import { standardDeviation } from '../../../src-main/engines/numerics/statistics.ts';
import { swingingDoor } from '../../../src-main/engines/loops/preparation/compression.ts';
import type { Draw } from './draw.ts';

/** Keeps a point where a straight line from the last one would stray by more than `tolerance`, and joins the points. */
export function compress(values: Float64Array, tolerance: number): Float64Array {
  const restored = values.slice();
  const corners = swingingDoor(values, tolerance);
  corners.slice(1).forEach((to, i) => {
    const from = corners[i];
    for (let k = from + 1; k < to; k++)
      restored[k] = values[from] + ((values[to] - values[from]) * (k - from)) / (to - from);
  });
  return restored;
}

/** A historian that takes every `stride`-th value, or their mean, and may compress them. */
export function drawLogger(
  stride: number,
  mayBlur: boolean,
  draw: Draw,
): (values: Float64Array) => Float64Array {
  const averages = mayBlur && draw.chance(0.2);
  const compression = mayBlur && draw.chance(0.25) ? draw.spread(0.02, 0.2) : 0;
  return (values) => {
    const length = Math.floor(values.length / stride);
    const logged = averages
      ? decimate(values, stride)
      : Float64Array.from({ length }, (_, k) => values[k * stride]);
    return compression ? compress(logged, compression * standardDeviation(logged)) : logged;
  };
}
