import { indexes } from '../../numerics/sequences.ts';
import { median, spanBetween } from '../../numerics/statistics.ts';
import { findLags, lagRoom } from './linear/find-lags.ts';
import { ridgeFit } from './linear/linear-fit.ts';
import { hasPast, labsWithTerms, residualsOf, type TrainingSet } from './training-set.ts';

/** Times the size that four in five stay under. For normal errors that is about 3 and 6 deviations. */
const [SUSPECT, OUTLYING] = [2.3, 4.6];
/** Of the target's range. A smaller error does no harm, however rare. */
const HARMFUL_SHARE = 0.15;
/** Among more lab values than this, an outlier cannot bend the model enough to mask itself. */
const MOST_FOR_MASKING = 400;

/** The lab values that a linear model, which has not seen `suspects`, cannot explain while it explains those on either side. */
function unexplained(set: TrainingSet, suspects: number[], factor: number): number[] {
  const room = lagRoom(set);
  const trusted = room.labs.filter((lab) => !suspects.includes(lab));
  const lags = findLags(set, { ...room, labs: trusted });
  const labs = labsWithTerms(set, lags.terms);
  const residuals = residualsOf(set, ridgeFit(set, lags)(trusted), labs);
  const neighboursOf = (k: number): number[] =>
    indexes(Math.max(0, k - 2), Math.min(labs.length, k + 3)).flatMap((j) => (j === k ? [] : [residuals[j]]));
  const localResiduals = residuals.map((residual, k) => residual - median(neighboursOf(k)));
  const usual = spanBetween(localResiduals, 0.1, 0.9) / 2;
  const limit = Math.max(factor * usual, HARMFUL_SHARE * spanBetween(set.values, 0.05, 0.95));
  const standsApart = (k: number, j: number): boolean =>
    j < 0 || j >= labs.length || (residuals[k] - residuals[j]) * Math.sign(localResiduals[k]) > 0.75 * limit;
  // Values at every step move together in an upset, so only rarer ones are doubted in pairs.
  const endsRun = (k: number, side: number): boolean =>
    standsApart(k, k + side) ||
    (Math.abs(localResiduals[k + side]) > limit &&
      Math.abs(set.steps[labs[k + side]] - set.steps[labs[k]]) > 1 &&
      standsApart(k, k + 2 * side) &&
      standsApart(k, k - side));
  // Halfway up a steep rise, which no line can follow, is not wrong.
  const isOnTheWay = (lab: number): boolean =>
    hasPast(set, lab + 1, 2) &&
    (set.values[lab] - set.values[lab - 1]) * (set.values[lab + 1] - set.values[lab]) > 0;
  return labs.filter(
    (lab, k) => Math.abs(localResiduals[k]) > limit && !isOnTheWay(lab) && endsRun(k, -1) && endsRun(k, 1),
  );
}

/** Outlier detection. Three in a row, or two at consecutive steps, are taken for something that the plant did, and stay. */
export function detectOutliers(set: TrainingSet): number[] {
  if (set.steps.length > MOST_FOR_MASKING) return unexplained(set, [], OUTLYING);
  const suspects = unexplained(set, [], SUSPECT);
  return suspects.length > 0 ? unexplained(set, suspects, OUTLYING) : [];
}
