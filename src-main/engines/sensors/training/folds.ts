import type { Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { meanSquaredError } from '../scores.ts';
import { predictLabs, valuesOf, type TrainingSet } from './training-set.ts';

/** The earliest lab values only ever train. */
const UNSCORED_SHARE = 0.4;

/** A model is trained on the past alone, and scored on what follows, as it will be on the plant. */
export interface Fold {
  training: number[];
  scoring: number[];
}

export type Fit = (labs: number[]) => Member;

export function forwardFolds(labs: number[], count: number): Fold[] {
  const edge = (fold: number): number =>
    Math.round(labs.length * (UNSCORED_SHARE + ((1 - UNSCORED_SHARE) * fold) / count));
  return indexes(0, count).map((fold) => ({
    training: labs.slice(0, edge(fold)),
    scoring: labs.slice(edge(fold), edge(fold + 1)),
  }));
}

/** Folds that are quick enough to search on. A dynamic model runs through every step, so it scores an unbroken stretch. */
export function thinnedFolds(folds: Fold[], most: number, isDynamic: boolean): Fold[] {
  return folds.map(({ training, scoring }) => ({
    training: evenChoice(training, most),
    scoring: isDynamic ? scoring.slice(0, 2 * most) : evenChoice(scoring, most),
  }));
}

export const scoredLabs = (folds: Fold[]): number[] => folds.flatMap(({ scoring }) => scoring);

export function foldError(set: TrainingSet, folds: Fold[], fit: Fit): number {
  set.pulse();
  const predicted = folds.flatMap(({ training, scoring }) => [...predictLabs(set, fit(training), scoring)]);
  return meanSquaredError(valuesOf(set, scoredLabs(folds)), Float64Array.from(predicted));
}
