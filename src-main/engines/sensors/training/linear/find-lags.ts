import type { Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes, leastBy } from '../../../numerics/sequences.ts';
import { labIntervalOf, windowsOf, type TrainingSet } from '../training-set.ts';
import { againstDrift, errorWithoutDrift } from './against-drift.ts';
import { backwardElimination } from './backward-elimination.ts';
import { endOf, impulseResponseOf } from './fopdt.ts';
import { lagBins, splitWindow, type LagRoom } from './lag-bins.ts';
import { LinearFolds, solverFor, type LagChoice } from './linear-fit.ts';
import { ridge } from './solvers.ts';
import { StepwiseRegression } from './stepwise-regression.ts';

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

/** With more lab values than this, the data can afford a weight for every lag. */
const FEW_LAB_VALUES = 400;
/** FOPDT responses have already earned their place. Small folds often favour a heavier penalty by chance, which shrinks true gains. */
const FOPDT_PENALTIES = PENALTIES.filter((penalty) => penalty <= 0.03);
const DRIFT_GAINS = [0, 0.2, 0.55];
/** In twice the log-likelihood. */
const DRIFT_PENALTY = 4;
/** FIR weights have many more ways to fit the folds by chance, so they must win by what this many lab values make up. */
const FIR_PENALTY_ROWS = 80;

type Scored = LagChoice & { error: number };

/** Most of a plant's responses are over by then. Far longer ones are more often a drift that two signals share. */
export const USUAL_LAG_MS = 4 * 3_600_000;
const FEWEST_USUAL_STEPS = 4;
/** Times the usual lag: the longest that rare lab values can show. */
const LONGEST_WITH_RARE_LABS = 6;
/** In steps between lab values. */
const RARE_INTERVAL = 4;
const MOST_RARE_LAB_VALUES = 3000;
/** Lags beyond the usual must cut the error to this share. */
const WORTH_LONG_LAGS = 0.8;

/** The room for lags of up to `limit`, or of as many as the data can support. */
export function lagRoom(set: TrainingSet, limit = set.longestLag): LagRoom {
  const all = indexes(0, set.steps.length);
  const interval = labIntervalOf(set);
  const likely = Math.max(Math.floor(USUAL_LAG_MS / set.timeline.step), FEWEST_USUAL_STEPS);
  // A little more room is not worth a second search.
  const usual = set.isLagGiven || (interval <= RARE_INTERVAL && limit < 1.5 * likely) ? limit : likely;
  const most = interval > RARE_INTERVAL ? Math.min(limit, LONGEST_WITH_RARE_LABS * usual) : limit;
  for (let longest = most; ; longest >>= 1) {
    const labs = all.filter((lab) =>
      set.inputs.every((input) => !Number.isNaN(input.mean(set.steps[lab], 0, longest))),
    );
    if (labs.length >= KEPT_SHARE * all.length) return { longest, usual: Math.min(usual, longest), labs };
  }
}

/** The longest lag that is usual, or that these terms have shown to matter. */
export const reachOf = (terms: Term[], { usual }: LagRoom): number =>
  Math.max(usual, ...terms.map(({ last }) => last));

function fewestAsGood<Choice extends { columns: number[]; error: number }>(
  choices: Choice[],
  rows: number,
): Choice {
  const allowed = 1 + Math.max(WORTHWHILE, CHANCE_ROWS / rows);
  const { error: least } = leastBy(choices, ({ error }) => error);
  return leastBy(choices, ({ columns, error }) => (error <= allowed * least ? columns.length : NaN));
}

/** Of `starts`, which are choices of the terms, takes the best and trims it. */
function bestOf(set: TrainingSet, labs: number[], terms: Term[], starts: number[][]): Scored {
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
    const path = backwardElimination(terms, columns, folds.whole, penalty);
    const sizes = new Set(indexes(0, 24).map((k) => Math.ceil(columns.length * 0.78 ** k)));
    const stops = path.filter(({ length }) => sizes.has(length) || length <= 8);
    return fewestAsGood(
      stops.map((stop) => scored(stop, [penalty])),
      labs.length,
    );
  });
  const { columns, penalty, error } = scored(fewestAsGood(trimmed, labs.length).columns, PENALTIES);
  return {
    terms: columns.map((column) => terms[column]),
    penalty,
    error,
    impulseResponses: null,
    driftGain: 0,
  };
}

/** A finite impulse response (FIR) model by ridge regression: first in wide bins of lags, then closer up. */
function findFirModel(set: TrainingSet, room: LagRoom): Scored {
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

/** First order plus dead time: one gain, dead time and time constant for each input that earns them. */
function findFopdtModel(set: TrainingSet, room: LagRoom): Scored {
  const { responses, driftGain } = leastBy(
    DRIFT_GAINS.map((driftGain) => ({ driftGain, ...new StepwiseRegression(set, room, driftGain).run() })),
    ({ cost, driftGain }) => cost + (driftGain > 0 ? DRIFT_PENALTY : 0),
  );
  const impulseResponses = responses.map((response) => impulseResponseOf(response, endOf(response, room)));
  const terms = impulseResponses.flat().map(({ term }) => term);
  const folds = new LinearFolds(set, { terms, order: 0 }, room.labs, driftGain);
  const choices = FOPDT_PENALTIES.map((penalty) => ({ terms, impulseResponses, driftGain, penalty }));
  return leastBy(
    choices.map((choice) => ({ ...choice, error: folds.error(indexes(0, terms.length), solverFor(choice)) })),
    ({ error }) => error,
  );
}

function searchLags(set: TrainingSet, room: LagRoom): LagChoice {
  const { length } = room.labs;
  if (length > (labIntervalOf(set) > RARE_INTERVAL ? MOST_RARE_LAB_VALUES : FEW_LAB_VALUES)) {
    const usual = findFirModel(set, { ...room, longest: room.usual });
    const long = room.longest > room.usual ? findFirModel(set, room) : usual;
    if (!(long.error < WORTH_LONG_LAGS * usual.error)) return usual;
    // Means over days can follow any slow drift. A true long lag also foresees the quicker changes.
    const [withLong, without] = [long, usual].map((choice) =>
      errorWithoutDrift(set, evenChoice(room.labs, MOST_ROWS), choice),
    );
    return withLong < WORTH_LONG_LAGS * without ? long : usual;
  }
  const fopdt = findFopdtModel(set, room);
  const fir = findFirModel(set, { ...room, longest: reachOf(fopdt.terms, room) });
  const { terms } = fir;
  const folds = new LinearFolds(set, { terms, order: 0 }, room.labs, fopdt.driftGain);
  const error = folds.error(indexes(0, terms.length), solverFor(fir));
  return error * (1 + FIR_PENALTY_ROWS / room.labs.length) < fopdt.error ? fir : fopdt;
}

/** Finds the inputs that matter, and the lags at which they do. */
export const findLags = (set: TrainingSet, room: LagRoom): LagChoice =>
  againstDrift(set, evenChoice(room.labs, MOST_ROWS), searchLags(set, room));
