import { indexes } from '../../numerics/sequences.ts';
import { median, spanBetween } from '../../numerics/statistics.ts';
import { ridgeResiduals, type Start } from './contenders.ts';

/** Times the size that nine in ten stay under. For normal errors that is nearly six deviations. */
const OUTLYING = 3.5;
/** Of the target's range. A smaller error does no harm, however rare. */
const HARMFUL_SHARE = 0.15;

/**
 * The lab values that a linear model cannot explain, while it explains those on either side. Two in a row are taken
 * for something that the plant did.
 */
export function findWrongLabs(start: Start): number[] {
  const { set, labs } = start;
  const residuals = ridgeResiduals(start, labs);
  const neighboursOf = (k: number): number[] =>
    indexes(Math.max(0, k - 2), Math.min(labs.length, k + 3)).flatMap((j) => (j === k ? [] : [residuals[j]]));
  const surprises = residuals.map((residual, k) => residual - median(neighboursOf(k)));
  const usual = spanBetween(surprises, 0.05, 0.95) / 2;
  const limit = Math.max(OUTLYING * usual, HARMFUL_SHARE * spanBetween(set.values, 0.05, 0.95));
  const standsApart = (k: number, j: number): boolean =>
    j < 0 || j >= labs.length || (residuals[k] - residuals[j]) * Math.sign(surprises[k]) > 0.75 * limit;
  return labs.filter(
    (_, k) => Math.abs(surprises[k]) > limit && standsApart(k, k - 1) && standsApart(k, k + 1),
  );
}
