import { centre } from '../../../numerics/statistics.ts';

/**
 * What is new in each value, given a level that follows them with this gain. Least squares on these is generalised least
 * squares for an error that drifts, so an input that merely drifts too explains nothing. A gain of 0 only centres.
 */
export function withoutDrift(values: Float64Array, gain: number): Float64Array {
  const news = centre(values);
  for (let k = 0, level = 0; k < news.length; k++) {
    news[k] -= level;
    level += gain * news[k];
  }
  return news;
}
