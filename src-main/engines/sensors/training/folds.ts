import type { Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { evenRuns } from '../../numerics/runs.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { mean } from '../../numerics/statistics.ts';
import { predictLabs, valuesOf, type TrainingSet } from './training-set.ts';

const SELECTION_FOLDS = 4;
const TUNING_FOLDS = 5;
/** In model selection, the earliest lab values only ever train. */
const UNSCORED_SHARE = 0.4;
/** Divided by the square of a fold's size: the share of the mean error that no fold is believed to go below. */
const ERROR_FLOOR = 10;

export interface Fold {
  training: number[];
  scoring: number[];
}

export type Fit = (labs: number[]) => Member;

/** Forward-chaining cross-validation, for model selection: train on the past alone, and score what follows. */
export function forwardFolds(labs: number[]): Fold[] {
  const edge = (fold: number): number =>
    Math.round(labs.length * (UNSCORED_SHARE + ((1 - UNSCORED_SHARE) * fold) / SELECTION_FOLDS));
  return indexes(0, SELECTION_FOLDS).map((fold) => ({
    training: labs.slice(0, edge(fold)),
    scoring: labs.slice(edge(fold), edge(fold + 1)),
  }));
}

/** Blocked cross-validation, for hyperparameters. Forward folds would choose them for half the data. */
export function blockFolds(labs: number[]): Fold[] {
  return evenRuns(labs.length, TUNING_FOLDS).map(({ from, to }) => ({
    training: [...labs.slice(0, from), ...labs.slice(to)],
    scoring: labs.slice(from, to),
  }));
}

/** Folds that are quick enough to search on. A dynamic model runs through every step, so it scores an unbroken segment. */
export function thinnedFolds(folds: Fold[], most: number, isDynamic: boolean): Fold[] {
  return folds.map(({ training, scoring }) => ({
    training: evenChoice(training, most),
    scoring: isDynamic ? scoring.slice(0, most / 2) : evenChoice(scoring, most / 2),
  }));
}

export const scoredLabs = (folds: Fold[]): number[] => folds.flatMap(({ scoring }) => scoring);

/** The geometric mean of the folds' squared errors, so that one fold with an upset or a new operating point does not decide. */
export function geometricMeanError(errors: number[], folds: Fold[]): number {
  const floor = (mean(Float64Array.from(errors)) * ERROR_FLOOR) / folds[0].scoring.length ** 2;
  return Math.exp(mean(Float64Array.from(errors, (error) => Math.log(error + floor))));
}

export function crossValidationError(set: TrainingSet, folds: Fold[], fit: Fit): number {
  set.pulse();
  const errors = folds.map(({ training, scoring }) =>
    meanSquaredError(valuesOf(set, scoring), predictLabs(set, fit(training), scoring)),
  );
  return geometricMeanError(errors, folds);
}
