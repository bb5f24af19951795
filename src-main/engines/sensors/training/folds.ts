import type { Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { mean } from '../../numerics/statistics.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { predictLabs, valuesOf, type TrainingSet } from './training-set.ts';

const RACE_FOLDS = 4;
const TUNING_FOLDS = 5;
/** In a race, the earliest lab values only ever train. */
const UNSCORED_SHARE = 0.4;
/** Divided by the square of a fold's size: the share of the mean error that no fold is believed to go below. */
const LUCK = 10;

export interface Fold {
  training: number[];
  scoring: number[];
}

export type Fit = (labs: number[]) => Member;

/** For the race: a model is trained on the past alone, and scored on what follows, as it will be on the plant. */
export function forwardFolds(labs: number[]): Fold[] {
  const edge = (fold: number): number =>
    Math.round(labs.length * (UNSCORED_SHARE + ((1 - UNSCORED_SHARE) * fold) / RACE_FOLDS));
  return indexes(0, RACE_FOLDS).map((fold) => ({
    training: labs.slice(0, edge(fold)),
    scoring: labs.slice(edge(fold), edge(fold + 1)),
  }));
}

/** For settings: each stretch of time is left out in turn. Forward folds would choose settings for half the data. */
export function blockFolds(labs: number[]): Fold[] {
  const edge = (fold: number): number => Math.round((labs.length * fold) / TUNING_FOLDS);
  return indexes(0, TUNING_FOLDS).map((fold) => ({
    training: [...labs.slice(0, edge(fold)), ...labs.slice(edge(fold + 1))],
    scoring: labs.slice(edge(fold), edge(fold + 1)),
  }));
}

/** Folds that are quick enough to search on. A dynamic model runs through every step, so it scores an unbroken stretch. */
export function thinnedFolds(folds: Fold[], most: number, isDynamic: boolean): Fold[] {
  return folds.map(({ training, scoring }) => ({
    training: evenChoice(training, most),
    scoring: isDynamic ? scoring.slice(0, most / 2) : evenChoice(scoring, most / 2),
  }));
}

export const scoredLabs = (folds: Fold[]): number[] => folds.flatMap(({ scoring }) => scoring);

/** The geometric mean of the folds' squared errors, so that one fold with an upset or a new operating point does not decide. */
export function typicalError(errors: number[], folds: Fold[]): number {
  const floor = (mean(Float64Array.from(errors)) * LUCK) / folds[0].scoring.length ** 2;
  return Math.exp(mean(Float64Array.from(errors, (error) => Math.log(error + floor))));
}

export function foldError(set: TrainingSet, folds: Fold[], fit: Fit): number {
  set.pulse();
  const errors = folds.map(({ training, scoring }) =>
    meanSquaredError(valuesOf(set, scoring), predictLabs(set, fit(training), scoring)),
  );
  return typicalError(errors, folds);
}
