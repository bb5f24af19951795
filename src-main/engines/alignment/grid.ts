import type { Grid } from './resample.ts';
import { samplingOf } from './sampling.ts';

/** The even grid that suits a signal's times. Where it would exceed `maxLength`, it keeps the latest part. */
export function gridFor(times: Float64Array, maxLength: number): Grid {
  const { step } = samplingOf(times);
  if (times.length === 0) return { start: 0, step, length: 0 };
  const end = times[times.length - 1];
  const start = times.find((time) => (end - time) / step < maxLength) ?? end;
  return { start, step, length: Math.floor((end - start) / step) + 1 };
}
