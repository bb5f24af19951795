import type { Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes, leastBy } from '../../../numerics/sequences.ts';
import { windowsOf, type TrainingSet } from '../training-set.ts';
import { lagBins, longestLagFor, splitWindow } from './lag-bins.ts';
import { LinearFolds } from './linear-fit.ts';
import { ridge } from './solvers.ts';
import { trimmingPath } from './trim-windows.ts';

/** Per row, on inputs of variance 1. */
export const PENALTIES = [1e-8, 1e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const ROUGH_PENALTIES = [1e-6, 1e-3, 0.03, 1];
const MOST_TERMS = 280;
const MOST_ROWS = 5000;
const PARTS_OF_A_WINDOW = 12;
/** Fewer terms win unless more cut the error by this share. */
const WORTHWHILE = 0.02;
/** Or, with few lab values, by what this many of them make up: a useless term often gains that much by chance. */
const CHANCE_ROWS = 6;
/** Long lags may cost this share of the lab values, at the start and after gaps. */
const KEPT_SHARE = 0.75;

export interface LagChoice {
  terms: Term[];
  penalty: number;
  error: number;
}

/** The longest lag to try, and the lab values that have all their inputs that far back. */
export function lagRoom(set: TrainingSet): { longest: number; labs: number[] } {
  const all = indexes(0, set.steps.length);
  for (let longest = longestLagFor(set.grid.length); ; longest >>= 1) {
    const labs = all.filter((lab) =>
      set.inputs.every((input) => !Number.isNaN(input.mean(set.steps[lab], 0, longest))),
    );
    if (labs.length >= KEPT_SHARE * all.length) return { longest, labs };
  }
}

function fewestAsGood<Choice extends { columns: number[]; error: number }>(
  choices: Choice[],
  rows: number,
): Choice {
  const allowed = 1 + Math.max(WORTHWHILE, CHANCE_ROWS / rows);
  const { error: least } = leastBy(choices, ({ error }) => error);
  return leastBy(choices, ({ columns, error }) => (error <= allowed * least ? columns.length : NaN));
}

/** Of `starts`, which are choices of the terms, takes the best and trims it. */
function bestOf(set: TrainingSet, labs: number[], terms: Term[], starts: number[][]): LagChoice {
  const folds = new LinearFolds(set, { terms, order: 0 }, labs);
  const scored = (
    columns: number[],
    penalties: number[],
  ): { columns: number[]; penalty: number; error: number } =>
    leastBy(
      penalties.map((penalty) => ({ columns, penalty, error: folds.error(columns, ridge(penalty)) })),
      ({ error }) => error,
    );
  const trimmed = starts.map((columns) => {
    const { penalty } = scored(columns, ROUGH_PENALTIES);
    const path = trimmingPath(terms, columns, folds.whole, penalty);
    const sizes = new Set(indexes(0, 24).map((k) => Math.ceil(columns.length * 0.78 ** k)));
    const stops = path.filter(({ length }) => sizes.has(length) || length <= 8);
    return fewestAsGood(
      stops.map((stop) => scored(stop, [penalty])),
      labs.length,
    );
  });
  const { columns, penalty, error } = scored(fewestAsGood(trimmed, labs.length).columns, PENALTIES);
  return { terms: columns.map((column) => terms[column]), penalty, error };
}

/** Finds each input's delay and window of lags with ridge regression: first in wide bins, then closer up. */
export function findLags(set: TrainingSet, room: { longest: number; labs: number[] }): LagChoice {
  const labs = evenChoice(room.labs, MOST_ROWS);
  const bins = lagBins(room.longest, Math.floor(MOST_TERMS / set.inputs.length));
  const terms = set.inputs.flatMap((_, input) => bins.map((bin) => ({ input, ...bin })));
  const reaches = new Set(
    [0, 0.25, 0.45, 0.6, 0.75, 0.88, 1].map((share) => bins[Math.round(share * (bins.length - 1))].last),
  );
  const upTo = (reach: number): number[] =>
    indexes(0, terms.length).filter((column) => terms[column].last <= reach);
  let best = bestOf(set, labs, terms, [...reaches].map(upTo));
  while (best.terms.some(({ first, last }) => last > first)) {
    const closer = windowsOf(best.terms).flatMap((window) => splitWindow(window, PARTS_OF_A_WINDOW));
    const trial = bestOf(set, labs, closer, [indexes(0, closer.length)]);
    if (!(trial.error < (1 - 5 * WORTHWHILE) * best.error)) break;
    best = trial;
  }
  return best;
}
