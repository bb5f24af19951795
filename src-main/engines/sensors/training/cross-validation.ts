import type { ErrorModel, FittedMethod, Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { meanOfArrays } from '../../numerics/statistics.ts';
import { biasesOf, fitErrorModel } from './error-model.ts';
import { geometricMeanError, scoredLabs, type Fold } from './folds.ts';
import { isKnownBy, predictLabs, valuesOf, type TrainingSet } from './training-set.ts';

/** An SVR's settings were chosen on the folds' own lab values, which flatters it by about what this many make up. */
const CURVE_OPTIMISM = 30;

/** What the cross-validation of every candidate model shares. */
export interface CrossValidation {
  set: TrainingSet;
  folds: Fold[];
}

/** How a method did on the folds. Predictions are in the model's scale, for the scored lab values. */
export interface ValidatedModel {
  method: FittedMethod;
  parts: FittedMethod[];
  membersByFold: Member[][];
  predicted: Float64Array;
  withLab: Float64Array;
  errors: ErrorModel;
  gain: number;
  /** In each fold, the mean of its squared errors with and without lab values: a sensor must serve both ways. */
  errorsByFold: number[];
  cost: number;
}

export function scoreOnFolds(
  { set, folds }: CrossValidation,
  model: Pick<ValidatedModel, 'method' | 'parts' | 'membersByFold' | 'predicted'>,
): ValidatedModel {
  const labs = scoredLabs(folds);
  const measured = valuesOf(set, labs);
  const residuals = measured.map((value, k) => value - model.predicted[k]);
  const errors = fitErrorModel(set, labs, residuals);
  const { biases, gain } = biasesOf(set, labs, residuals, errors);
  const withLab = model.predicted.map((value, k) => value + biases[k]);
  let end = 0;
  const errorsByFold = folds.map(({ scoring }) => {
    const [wanted, free, corrected] = [measured, model.predicted, withLab].map((values) =>
      values.subarray(end, end + scoring.length),
    );
    end += scoring.length;
    return (meanSquaredError(wanted, free) + meanSquaredError(wanted, corrected)) / 2;
  });
  const isCurved = model.parts.some((method) => method === 'svr' || method === 'narx');
  const handicap = isCurved ? 1 + CURVE_OPTIMISM / set.steps.length : 1;
  const costs = errorsByFold.map((error) => handicap * error);
  return { ...model, withLab, errors, gain, errorsByFold: costs, cost: geometricMeanError(costs, folds) };
}

export function crossValidate(
  validation: CrossValidation,
  method: FittedMethod,
  fit: (labs: number[]) => Member[],
): ValidatedModel {
  const membersByFold = validation.folds.map(({ training }) => fit(training));
  const predicted = validation.folds.flatMap(({ scoring }, fold) => [
    ...meanOfArrays(membersByFold[fold].map((member) => predictLabs(validation.set, member, scoring))),
  ]);
  return scoreOnFolds(validation, {
    method,
    parts: [method],
    membersByFold,
    predicted: Float64Array.from(predicted),
  });
}

/** The naive baseline: holding the last lab value that had arrived. */
export function persistenceForecast({ set, folds }: CrossValidation): Float64Array {
  let held = 0;
  return Float64Array.from(scoredLabs(folds), (lab) => {
    while (held + 1 < lab && isKnownBy(set, held + 1, lab)) held++;
    return set.values[held];
  });
}
