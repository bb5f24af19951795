import type { FittedMethod, Regressor, Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes } from '../../../numerics/sequences.ts';
import { standardDeviation } from '../../../numerics/statistics.ts';
import { blockFolds, typicalError, type Fit, type Fold } from '../folds.ts';
import { designOf, type Design, type Structure, type TrainingSet } from '../training-set.ts';
import { interceptOf, momentsOf, normalEquations, pooled, squaredError, type Moments } from './moments.ts';
import { ridge, type Solver } from './solvers.ts';

const MOST_ROWS = 100_000;

export type FittedRegressor = Extract<Regressor, { kind: 'fitted' }>;

/** An input's own deviation scales all its terms, so that a wide mean, which moves less, also counts for less. */
function scalesOf(set: TrainingSet, { terms, order }: Structure): number[] {
  const ofTarget = order > 0 ? standardDeviation(set.values) : 1;
  return [...terms.map(({ input }) => set.about[input].deviation), ...indexes(0, order).map(() => ofTarget)];
}

export function fitLinear(
  set: TrainingSet,
  structure: Structure,
  design: Design,
  solve: Solver,
): FittedRegressor {
  const scales = scalesOf(set, structure);
  const moments = momentsOf(design, scales);
  const columns = indexes(0, design.width);
  const weights = solve(...normalEquations(moments, columns));
  return {
    kind: 'fitted',
    intercept: interceptOf(moments, columns, weights),
    weights: Array.from(weights, (weight, i) => weight / scales[i]),
    curve: null,
  };
}

export function linearFit(set: TrainingSet, method: FittedMethod, structure: Structure, solve: Solver): Fit {
  return (labs) => ({
    method,
    ...structure,
    regressor: fitLinear(set, structure, designOf(set, structure, evenChoice(labs, MOST_ROWS)), solve),
  });
}

export const ridgeFit = (set: TrainingSet, { terms, penalty }: { terms: Term[]; penalty: number }): Fit =>
  linearFit(set, 'ridge', { terms, order: 0 }, ridge(penalty));

/** Scores any choice of a static structure's terms on block folds, without going through the rows again. */
export class LinearFolds {
  /** Of all the rows. */
  readonly whole: Moments;
  readonly #folds: Fold[];
  readonly #moments: { training: Moments; scoring: Moments }[];
  readonly #pulse: () => void;

  constructor(set: TrainingSet, structure: Structure, labs: number[]) {
    const scales = scalesOf(set, structure);
    this.#pulse = set.pulse;
    this.#folds = blockFolds(labs);
    const blocks = this.#folds.map(({ scoring }) => momentsOf(designOf(set, structure, scoring), scales));
    this.#moments = blocks.map((scoring) => ({
      scoring,
      training: blocks.filter((block) => block !== scoring).reduce(pooled),
    }));
    this.whole = blocks.reduce(pooled);
  }

  error(columns: number[], solve: Solver): number {
    this.#pulse();
    const errors = this.#moments.map(({ training, scoring }) => {
      const weights = solve(...normalEquations(training, columns));
      return squaredError(scoring, columns, weights, interceptOf(training, columns, weights));
    });
    return typicalError(errors, this.#folds);
  }
}
