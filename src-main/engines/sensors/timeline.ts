import { countBefore, sliceSamples } from '../../../src-shared/series/samples.ts';
import type { Samples, TimeRange } from '../../../src-shared/series/tags.ts';
import type { Grid } from '../alignment/resample.ts';
import { joinRuns } from '../numerics/runs.ts';
import { clockOf, stepsUpTo } from './clock.ts';

/** A sensor's steps. They are even, but skip most of a long gap in the data, so that the work follows the data. */
export interface Timeline {
  step: number;
  /** Of each step, and when it is really taken: see `clockOf`. */
  times: Float64Array;
  clock: Float64Array;
}

/** The times that hold samples, or an end of the range, with no gap longer than `longestGap` in them. */
export function campaignsOf(inputs: Samples[], range: TimeRange, longestGap: number): TimeRange[] {
  const spans = [range.from, range.to].map((time) => ({ from: time, to: time }));
  for (const times of new Set(inputs.map((input) => input.times))) {
    const end = countBefore(times, range.to + 1);
    for (let i = countBefore(times, range.from), from = i; i < end; i++) {
      if (i + 1 < end && times[i + 1] - times[i] <= longestGap) continue;
      spans.push({ from: times[from], to: times[i] });
      from = i + 1;
    }
  }
  return joinRuns(
    spans.sort((a, b) => a.from - b.from),
    longestGap,
  );
}

/** Even grids of one phase, each of which runs on for `keptSteps` into the gap after its campaign. */
export function gridsOf(inputs: Samples[], range: TimeRange, step: number, keptSteps: number): Grid[] {
  return campaignsOf(inputs, range, (2 * keptSteps + 2) * step).map(({ from, to }, i, all) => {
    const start = range.from + step * Math.floor((from - range.from) / step);
    return { start, step, length: stepsUpTo(to, { start, step }) + (i + 1 < all.length ? keptSteps : 0) };
  });
}

export const stepsIn = (grids: Grid[]): number => grids.reduce((total, { length }) => total + length, 0);

export function timelineOf(grids: Grid[], inputs: Samples[]): Timeline {
  const [times, clock] = [0, 1].map(() => new Float64Array(stepsIn(grids)));
  let first = 0;
  for (const grid of grids) {
    const { start, step, length } = grid;
    const near = (input: Samples): Samples =>
      sliceSamples(
        input,
        countBefore(input.times, start - step),
        countBefore(input.times, start + (length + 1) * step),
      );
    for (let k = 0; k < length; k++) times[first + k] = start + k * step;
    clock.set(clockOf(grid, grids.length > 1 ? inputs.map(near) : inputs), first);
    first += length;
  }
  return { step: grids[0].step, times, clock };
}
