import { formatCount, formatNumber } from '../../../../../src-shared/display/format.ts';
import { evenChoice, indexes, leastBy } from '../../../numerics/sequences.ts';
import { linearFit, LinearFolds, ridgeFit } from '../linear/linear-fit.ts';
import { pls } from '../linear/solvers.ts';
import { SEARCH_ROWS, type CandidateModel, type Start } from './candidate-model.ts';

const MOST_COMPONENTS = 20;

export function ridgeCandidate({ set, lags }: Start): CandidateModel {
  const { terms, impulseResponses, penalty } = lags;
  const size = impulseResponses
    ? formatCount(impulseResponses.length, 'first-order response')
    : formatCount(terms.length, 'term');
  return {
    description: `${size}, penalty ${formatNumber(penalty, 2)}`,
    fits: [ridgeFit(set, lags)],
  };
}

export function plsCandidate({ set, labs, lags: { terms, driftGain } }: Start): CandidateModel {
  const structure = { terms, order: 0 };
  const folds = new LinearFolds(set, structure, evenChoice(labs, 10 * SEARCH_ROWS), driftGain);
  const counts = indexes(1, Math.min(terms.length, MOST_COMPONENTS) + 1);
  const components = leastBy(counts, (count) => folds.error(indexes(0, terms.length), pls(count)));
  return {
    description: formatCount(components, 'component'),
    fits: [linearFit(set, 'pls', structure, pls(components), driftGain)],
  };
}
