import { InputError } from '../../../../src-shared/errors.ts';
import { formatCount, formatNumber } from '../../../../src-shared/format.ts';
import type { FittedMethod, Member, Regressor, Term } from '../../../../src-shared/sensors/sensor-file.ts';
import type { Recipe, SearchTable } from '../../../../src-shared/sensors/training.ts';
import type { Random } from '../../numerics/random.ts';
import { evenChoice, indexes, leastBy } from '../../numerics/sequences.ts';
import { fitFormula, formulaInputs } from '../formula/fit-formula.ts';
import { fitSvr, type SvrTuning } from './curved/svr-fit.ts';
import { svrTermChoices } from './curved/svr-terms.ts';
import { trendsFor, tuneSvr } from './curved/tune-svr.ts';
import { findOrders, structureOf, type Orders } from './find-orders.ts';
import { blockFolds, foldError, forwardFolds, thinnedFolds, type Fit, type Fold } from './folds.ts';
import { influencesOf } from './influences.ts';
import { PENALTIES, type LagChoice } from './linear/find-lags.ts';
import { linearFit, LinearFolds, ridgeFit } from './linear/linear-fit.ts';
import { pls, ridge } from './linear/solvers.ts';
import { designOf, residualsOf, windowsOf, type Structure, type TrainingSet } from './training-set.ts';

const MOST_COMPONENTS = 20;
const MOST_DYNAMIC_INPUTS = 6;
const SEARCH_ROWS = 500;
const FORMULA_ROWS = 5000;
/** More terms must cut an SVR's error by this factor. */
const MORE_TERMS_HANDICAP = 1.2;
/** A NARX model within this factor of the best one's error joins it. */
const CLOSE = 2;
const SLIGHT_PENALTY = 1e-8;

/** What every method starts from. */
export interface Start {
  set: TrainingSet;
  recipe: Recipe;
  random: Random;
  /** The lab values to search on, and the longest lag that they all have. */
  labs: number[];
  longest: number;
  lags: LagChoice;
}

/** A method whose settings have been chosen. */
export interface Contender {
  description: string;
  /** Its estimate is their mean. */
  fits: Fit[];
  tables?: SearchTable[];
}

const searchFolds = ({ labs }: Start, isDynamic: boolean): Fold[] =>
  thinnedFolds(blockFolds(labs), SEARCH_ROWS, isDynamic);

const describeSvr = ({ kernel, cost, epsilon, gamma, linePenalty }: SvrTuning): string =>
  `${kernel === 'rbf' ? 'RBF' : kernel} kernel${linePenalty === null ? '' : ' on a linear trend'}, C ${formatNumber(cost, 2)}, epsilon ${formatNumber(epsilon, 2)}${kernel === 'linear' ? '' : `, gamma ${formatNumber(gamma, 2)}`}`;

const describeOrders = ({ outputOrder, inputOrder }: Orders): string =>
  `orders ${outputOrder} and ${inputOrder}`;

function ridgeContender({ set, lags: { terms, penalty } }: Start): Contender {
  return {
    description: `${formatCount(terms.length, 'term')}, penalty ${formatNumber(penalty, 2)}`,
    fits: [ridgeFit(set, { terms, penalty })],
  };
}

function plsContender({ set, labs, lags: { terms } }: Start): Contender {
  const structure = { terms, order: 0 };
  const folds = new LinearFolds(set, structure, evenChoice(labs, 10 * SEARCH_ROWS));
  const counts = indexes(1, Math.min(terms.length, MOST_COMPONENTS) + 1);
  const components = leastBy(counts, (count) => folds.error(indexes(0, terms.length), pls(count)));
  return {
    description: formatCount(components, 'component'),
    fits: [linearFit(set, 'pls', structure, pls(components))],
  };
}

function svrContender(start: Start): Contender {
  const { set, recipe, longest, lags } = start;
  const labs = evenChoice(start.labs, 4 * SEARCH_ROWS);
  const choices = svrTermChoices(set, lags.terms, {
    longest,
    labs,
    residuals: residualsOf(set, ridgeFit(set, lags)(labs), labs),
  });
  const folds = searchFolds(start, false);
  const trials = choices.flatMap((terms) =>
    trendsFor(recipe.svr, lags.penalty).map((linePenalty) => ({
      terms,
      tuning: tuneSvr(set, { terms, order: 0 }, folds, { given: recipe.svr, linePenalty }),
    })),
  );
  const { terms, tuning } = leastBy(
    trials,
    (trial) => trial.tuning.error * (trial.terms === choices[0] ? 1 : MORE_TERMS_HANDICAP),
  );
  return {
    description: describeSvr(tuning),
    fits: [(rows) => fitSvr(set, { terms, order: 0 }, rows, tuning)],
  };
}

/** The inputs that matter most to the static model, from the delays that it found. */
function firstOrders(start: Start): Orders {
  const { set, labs, lags } = start;
  const influences = influencesOf(set, [ridgeFit(set, lags)(labs)], labs);
  const shareOf = (input: number): number => influences[input].share;
  const windows = windowsOf(lags.terms);
  const delays = indexes(0, set.inputs.length)
    .sort((a, b) => shareOf(b) - shareOf(a))
    .slice(0, MOST_DYNAMIC_INPUTS)
    .map((input) => ({ input, delay: windows.find((window) => window.input === input)?.first ?? 0 }));
  return { delays, inputOrder: 2, outputOrder: 2 };
}

function arxContender(start: Start): Contender {
  const { set } = start;
  const folds = searchFolds(start, true);
  const fitWith = (structure: Structure, penalty: number): Fit =>
    linearFit(set, 'arx', structure, ridge(penalty));
  const { orders, tables } = findOrders(set, firstOrders(start), folds, (structure, labs) =>
    fitWith(structure, SLIGHT_PENALTY)(labs),
  );
  const fits = PENALTIES.map((penalty) => fitWith(structureOf(orders), penalty));
  return {
    description: describeOrders(orders),
    fits: [leastBy(fits, (fit) => foldError(set, folds, fit))],
    tables,
  };
}

/**
 * The thesis's five steps, with and without a trend, and then the settings again, since they move with the orders.
 * A free run's error has many local minima, so the results that come close to the best are averaged.
 */
function narxContender(start: Start): Contender {
  const { set, recipe } = start;
  const folds = searchFolds(start, true);
  const guess = firstOrders(start);
  const results = trendsFor(recipe.svr, SLIGHT_PENALTY).map((linePenalty) => {
    const options = { given: recipe.svr, linePenalty };
    const earlier = tuneSvr(set, structureOf(guess), folds, options);
    const found = findOrders(set, guess, folds, (structure, labs) => fitSvr(set, structure, labs, earlier));
    return { ...found, tuning: tuneSvr(set, structureOf(found.orders), folds, { ...options, earlier }) };
  });
  const best = leastBy(results, ({ tuning }) => tuning.error);
  const kept = results.filter(({ tuning }) => tuning.error <= CLOSE * best.tuning.error);
  return {
    description: kept
      .map(({ orders, tuning }) => `${describeOrders(orders)}, ${describeSvr(tuning)}`)
      .join('; with '),
    fits: kept.map(
      ({ orders, tuning }) =>
        (labs) =>
          fitSvr(set, structureOf(orders), labs, tuning),
    ),
    tables: best.tables,
  };
}

/** Each input enters as it is now, or as the mean of its window of lags, whichever the folds prefer. */
function formulaContender({ set, recipe: { formula, log }, random, labs, lags }: Start): Contender {
  if (!formula) throw new InputError('The method "formula" needs a formula.');
  const used = formulaInputs(
    formula,
    set.about.map(({ name }) => name),
  );
  const variables = used.map(({ variable }) => variable);
  const windows = windowsOf(lags.terms);
  const now = used.map(({ input }): Term => ({ input, first: 0, last: 0 }));
  const delayed = now.map((term) => windows.find(({ input }) => input === term.input) ?? term);
  const fits = [now, delayed].map((terms): Fit => {
    // The folds come in time order, so each starts from a fit that has not seen its rows.
    let start: Regressor | undefined;
    let seen = Infinity;
    return (rowsToFit): Member => {
      set.pulse();
      const { rows, targets } = designOf(set, { terms, order: 0 }, evenChoice(rowsToFit, FORMULA_ROWS));
      start = fitFormula(formula, variables, rows, targets, {
        log,
        random,
        start: rowsToFit.length >= seen ? start : undefined,
      });
      seen = rowsToFit.length;
      return { method: 'formula', terms, order: 0, regressor: start };
    };
  });
  const fit = leastBy(fits, (candidate) => foldError(set, forwardFolds(labs), candidate));
  return {
    description: fit === fits[0] ? 'on the inputs as they are now' : 'on the delayed inputs',
    fits: [fit],
  };
}

export const CONTENDERS: Record<Exclude<FittedMethod, 'blend'>, (start: Start) => Contender> = {
  formula: formulaContender,
  ridge: ridgeContender,
  pls: plsContender,
  arx: arxContender,
  svr: svrContender,
  narx: narxContender,
};
