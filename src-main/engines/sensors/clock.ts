import { countBefore } from '../../../src-shared/series/samples.ts';
import type { Samples } from '../../../src-shared/series/tags.ts';
import type { Grid } from '../alignment/resample.ts';

/** In steps. A sample this near to a grid point, and this long after the one before it, was meant for that point. */
export const JITTER = 0.4;

export const stepsUpTo = (time: number, { start, step }: Pick<Grid, 'start' | 'step'>): number =>
  Math.max(0, Math.floor((time - start) / step + JITTER)) + 1;

/** When each step of a grid is taken: once its samples are in. On the dot, a sample a second late would slip a whole step. */
export function clockOf(grid: Grid, inputs: Samples[]): Float64Array {
  const clock = new Float64Array(grid.length).fill(-Infinity);
  for (const times of new Set(inputs.map((input) => input.times))) {
    for (let i = 0, last = -1; i < times.length; i++) {
      const position = (times[i] - grid.start) / grid.step;
      const step = Math.round(position);
      const isOnItsOwn = i === 0 || times[i] - times[i - 1] > JITTER * grid.step;
      if (step <= last || step >= grid.length || !isOnItsOwn || Math.abs(position - step) > JITTER) continue;
      clock[step] = Math.max(clock[step], times[i]);
      last = step;
    }
  }
  return clock.map((time, step) => (time === -Infinity ? grid.start + step * grid.step : time));
}

/** The last step taken by a time, or -1. */
export const stepAt = (clock: Float64Array, time: number): number => countBefore(clock, time + 0.5) - 1;
