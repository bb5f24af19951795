/** How a signal was logged. */
export interface Sampling {
  /** On a clock, rather than on change or by a historian's compression. */
  regular: boolean;
  /** The interval of an even grid that loses little. */
  step: number;
  /** No interval up to this long is a gap. */
  longestUsual: number;
}

const FEWEST_INTERVALS = 8;
/** A clocked signal may miss this many samples in a row and still be interpolated. */
const REGULAR_GAP_FACTOR = 5;
/** Compression leaves long intervals where a signal is calm. */
const IRREGULAR_GAP_FACTOR = 10;
const NEIGHBOURS = 5;

function sortedIntervals(times: Float64Array): Float64Array {
  const intervals = new Float64Array(Math.max(0, times.length - 1));
  let isEven = true;
  for (let i = 0; i < intervals.length; i++) {
    intervals[i] = times[i + 1] - times[i];
    if (intervals[i] !== intervals[0]) isEven = false;
  }
  return isEven ? intervals : intervals.sort();
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];

export function samplingOf(times: Float64Array): Sampling {
  const intervals = sortedIntervals(times);
  if (intervals.length === 0) return { regular: false, step: 1000, longestUsual: 0 };
  const median = quantile(intervals, 0.5);
  const long = quantile(intervals, 0.9);
  const regular = intervals.length >= FEWEST_INTERVALS && long <= 1.5 * median;
  return regular
    ? { regular, step: median, longestUsual: REGULAR_GAP_FACTOR * median }
    : { regular, step: quantile(intervals, 0.25), longestUsual: IRREGULAR_GAP_FACTOR * long };
}

/**
 * Whether data is missing between sample `index` and the next. The intervals nearby count too, since one
 * tag may hold exports at different rates.
 */
export function isGapAfter(times: Float64Array, index: number, sampling: Sampling): boolean {
  const interval = times[index + 1] - times[index];
  if (interval <= sampling.longestUsual) return false;
  const before = times.subarray(Math.max(0, index - NEIGHBOURS), index + 1);
  const after = times.subarray(index + 1, index + 2 + NEIGHBOURS);
  return [before, after].every(
    (side) =>
      side.length <= NEIGHBOURS || interval > REGULAR_GAP_FACTOR * quantile(sortedIntervals(side), 0.5),
  );
}
