import { indexes, leastBy } from '../../../numerics/sequences.ts';
import type { TrainingSet } from '../training-set.ts';
import { backwardElimination } from './backward-elimination.ts';
import { LinearFolds, solverFor, type LagChoice } from './linear-fit.ts';
import type { Moments } from './moments.ts';
import { ridge } from './solvers.ts';

/** See `prewhiten`. The fit then rests on changes within some ten lab values, which a slow drift does not reach. */
const DRIFT_GAIN = 0.1;
/** Just enough to share a weight among inputs that say the same. */
const PENALTY = 0.005;
const FEWEST_LAB_VALUES = 100;
const ALIKE = 0.6;
/** Times the lagged model's error. With the drift in it, an error rests on a few slow swings and proves less. */
const AS_GOOD = 1.05;
const NEARLY_AS_GOOD = 1.6;

const correlationIn = ({ size, covariance }: Moments, i: number, j: number): number =>
  covariance[i * size + j] / Math.sqrt(covariance[i * size + i] * covariance[j * size + j]);

const errorOf = (set: TrainingSet, labs: number[], choice: LagChoice, driftGain: number): number =>
  new LinearFolds(set, { terms: choice.terms, order: 0 }, labs, driftGain).error(
    indexes(0, choice.terms.length),
    solverFor(choice),
  );

export const errorWithoutDrift = (set: TrainingSet, labs: number[], choice: LagChoice): number =>
  errorOf(set, labs, choice, DRIFT_GAIN);

/** The inputs that help, and those that are like them: the mean of several instruments drifts less than any one. */
function unlaggedModel(set: TrainingSet, labs: number[]): LagChoice {
  const all = indexes(0, set.inputs.length);
  const terms = all.map((input) => ({ input, first: 0, last: 0 }));
  const folds = new LinearFolds(set, { terms, order: 0 }, labs, DRIFT_GAIN);
  const helpful = leastBy(
    backwardElimination(terms, all, folds.whole, PENALTY),
    (columns) => folds.error(columns, ridge(PENALTY)) * (1 + (2 * columns.length) / labs.length),
  );
  const kept = terms.filter((_, i) =>
    helpful.some((j) => Math.abs(correlationIn(folds.whole, i, j)) > ALIKE),
  );
  return { terms: kept, penalty: PENALTY, impulseResponses: null, driftGain: DRIFT_GAIN };
}

/** Where lags matter little, a search for them fits the drift. A model that is fitted against drift then holds up longer. */
export function againstDrift(set: TrainingSet, labs: number[], lagged: LagChoice): LagChoice {
  if (labs.length < FEWEST_LAB_VALUES) return lagged;
  const unlagged = unlaggedModel(set, labs);
  const withDrift = errorOf(set, labs, unlagged, 0) / errorOf(set, labs, lagged, 0);
  const without = errorWithoutDrift(set, labs, unlagged) / errorWithoutDrift(set, labs, lagged);
  if (!(Math.max(withDrift, without) < NEARLY_AS_GOOD)) return lagged;
  if (without < AS_GOOD) return unlagged;
  return {
    ...lagged,
    driftGain: Math.max(lagged.driftGain, DRIFT_GAIN),
    penalty: Math.max(lagged.penalty, PENALTY),
  };
}
