import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import {
  FITTED_METHODS,
  type ErrorModel,
  type FittedMethod,
  type Member,
} from '../../../../src-shared/sensors/sensor-file.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { meanOfArrays } from '../../numerics/statistics.ts';
import { biasesOf, fitErrorModel } from './error-model.ts';
import { scoredLabs, typicalError, type Fold } from './folds.ts';
import { predictLabs, valuesOf, type TrainingSet } from './training-set.ts';

/** As good as the best: a squared error within this factor of it. */
const AS_GOOD = 1.05;
/** Close enough to add something to a blend. */
const BLENDABLE = 1.5;
const MOST_BLENDED = 3;
/** A blend is worth its parts if it cuts the squared error to this share. */
const BLEND_GAIN = 0.98;

export interface Course {
  set: TrainingSet;
  folds: Fold[];
  delaySteps: number;
}

/** How a method did on the folds. Predictions are in the model's scale, for the scored lab values. */
export interface Entry {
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

function judge(
  { set, folds, delaySteps }: Course,
  entry: Pick<Entry, 'method' | 'parts' | 'membersByFold' | 'predicted'>,
): Entry {
  const labs = scoredLabs(folds);
  const measured = valuesOf(set, labs);
  const residuals = measured.map((value, k) => value - entry.predicted[k]);
  const errors = fitErrorModel(set, labs, residuals);
  const { biases, gain } = biasesOf(set, labs, residuals, { errors, delaySteps });
  const withLab = entry.predicted.map((value, k) => value + biases[k]);
  let end = 0;
  const errorsByFold = folds.map(({ scoring }) => {
    const [wanted, free, biased] = [measured, entry.predicted, withLab].map((values) =>
      values.subarray(end, end + scoring.length),
    );
    end += scoring.length;
    return (meanSquaredError(wanted, free) + meanSquaredError(wanted, biased)) / 2;
  });
  return { ...entry, withLab, errors, gain, errorsByFold, cost: typicalError(errorsByFold, folds) };
}

export function enter(course: Course, method: FittedMethod, fit: (labs: number[]) => Member[]): Entry {
  const membersByFold = course.folds.map(({ training }) => fit(training));
  const predicted = course.folds.flatMap(({ scoring }, fold) => [
    ...meanOfArrays(membersByFold[fold].map((member) => predictLabs(course.set, member, scoring))),
  ]);
  return judge(course, { method, parts: [method], membersByFold, predicted: Float64Array.from(predicted) });
}

/** The mean of the best few, if they are close to the best and yet differ. */
export function blendOf(course: Course, entries: Entry[]): Entry[] {
  const ranked = entries.toSorted((a, b) => a.cost - b.cost);
  const parts = ranked.filter(({ cost }) => cost <= BLENDABLE * ranked[0].cost).slice(0, MOST_BLENDED);
  const predicted = meanOfArrays(parts.map((part) => part.predicted));
  // What averaging gains over its average part is exactly their disagreement.
  const gain =
    parts.reduce((total, part) => total + meanSquaredError(part.predicted, predicted), 0) / parts.length;
  if (!(gain > (1 - BLEND_GAIN) * ranked[0].cost)) return [];
  const membersByFold = course.folds.map((_, fold) => parts.flatMap((part) => part.membersByFold[fold]));
  return [
    judge(course, { method: 'blend', parts: parts.map(({ method }) => method), membersByFold, predicted }),
  ];
}

/** The cost of going by the best single method. The best one's own cost flatters it, so each fold's is chosen on the others. */
function costOfChoosing(singles: Entry[], folds: Fold[]): number {
  const errors = folds.map((_, fold) => {
    const chosen = leastBy(singles, ({ errorsByFold }) =>
      typicalError(errorsByFold.toSpliced(fold, 1), folds),
    );
    return chosen.errorsByFold[fold];
  });
  return typicalError(errors, folds);
}

export function winnerOf({ folds }: Course, entries: Entry[]): { winner: Entry; reason: string } {
  const singles = entries.filter(({ method }) => method !== 'blend');
  const best = leastBy(singles, ({ cost }) => cost);
  const blend = entries.find(({ method }) => method === 'blend');
  if (blend && blend.cost < BLEND_GAIN * Math.max(best.cost, costOfChoosing(singles, folds)))
    return { winner: blend, reason: 'The mean of the best methods did better than relying on one of them.' };
  if (singles.length === 1) return { winner: best, reason: 'It is the method that you chose.' };
  const winner = leastBy(singles, ({ method, cost }) =>
    cost <= AS_GOOD * best.cost ? FITTED_METHODS.indexOf(method) : NaN,
  );
  return {
    winner,
    reason:
      winner === best
        ? 'It did best on later data, with and without lab values, when each stretch of time counts alike.'
        : `It is simpler than the best method (${METHOD_NAMES[best.method]}), and as good.`,
  };
}

/** What holding the last lab value that had arrived would have given. */
export function heldValues({ set, folds, delaySteps }: Course): Float64Array {
  let held = 0;
  return Float64Array.from(scoredLabs(folds), (lab) => {
    while (held + 1 < lab && set.steps[held + 1] + delaySteps <= set.steps[lab]) held++;
    return set.values[held];
  });
}
