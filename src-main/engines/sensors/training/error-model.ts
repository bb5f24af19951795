import type { ErrorModel, Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { dot } from '../../numerics/statistics.ts';
import { MemberRun } from '../member-run.ts';
import { BiasFilter } from '../running/bias-filter.ts';
import { LONGEST_HORIZON } from '../running/k-step-predictor.ts';
import type { Fold } from './folds.ts';
import { hasPast, isKnownBy, labIntervalOf, pastOf, type TrainingSet } from './training-set.ts';

/** The fit also takes every 4th, 16th and 64th lab value, since a sensor may get fewer in service than in training. */
const STRIDES = [1, 4, 16, 64];
const [FEWEST_PER_STRIDE, MOST_PER_STRIDE] = [12, 800];
/** However little the training data drifted, the plant may: the drift keeps this share of the error's variance. */
const LEAST_DRIFT_SHARE = 0.1;
/** Choosing an input and its lags makes the folds optimistic by what this many lab values make up, on simulated plants. */
const OPTIMISM_PER_INPUT = 8;
const ORIGINS_PER_FOLD = 25;

/** No model is believed to be better than this share of the target's range. */
const leastVariance = ({ target }: TrainingSet): number => (1e-6 * (target.high - target.low)) ** 2;

/** Fits the error model to residuals from the folds, by the likelihood of the bias filter's forecasts. */
export function fitErrorModel(set: TrainingSet, labs: number[], residuals: Float64Array): ErrorModel {
  const variance = Math.max(dot(residuals, residuals) / residuals.length, leastVariance(set));
  const interval = labIntervalOf(set);
  const span = Math.max(set.steps[labs[labs.length - 1]] - set.steps[labs[0]], 20 * interval);
  const sequences = STRIDES.filter((stride) => stride === 1 || labs.length / stride >= FEWEST_PER_STRIDE).map(
    (stride) => {
      const offsets = indexes(0, Math.min(stride, 4)).map((k) =>
        Math.floor((k * stride) / Math.min(stride, 4)),
      );
      return offsets.map((offset) =>
        indexes(0, labs.length)
          .filter((k) => k % stride === offset)
          .slice(-MOST_PER_STRIDE / offsets.length),
      );
    },
  );
  // The search moves shares of the variance, so that with no lab values the prediction interval is that of the folds' errors.
  const modelAt = ([drift, noise, passingSteps, driftSteps]: number[]): ErrorModel => {
    const driftShare = LEAST_DRIFT_SHARE + (1 - LEAST_DRIFT_SHARE) / (1 + Math.exp(-drift));
    const rest = variance * (1 - driftShare);
    return {
      driftVariance: variance * driftShare,
      driftSteps: span * Math.exp(driftSteps),
      passingVariance: rest / (1 + Math.exp(noise)),
      passingSteps: interval * Math.exp(passingSteps),
      labVariance: rest / (1 + Math.exp(-noise)),
      varianceByHorizon: [],
    };
  };
  const costOf = (point: number[]): number => {
    if (point.some((value) => Math.abs(value) > 10) || point[2] < 0 || point[3] < 0 || point[3] > 4)
      return Infinity;
    const errors = modelAt(point);
    const costs = sequences.map((runs) => {
      let total = 0;
      for (const run of runs) {
        const filter = new BiasFilter(errors);
        for (const k of run) {
          const forecast = filter.forecast(set.steps[labs[k]]);
          total +=
            Math.log(forecast.variance / variance) + (residuals[k] - forecast.value) ** 2 / forecast.variance;
          filter.update(set.steps[labs[k]], residuals[k]);
        }
      }
      return total / runs.reduce((count, run) => count + run.length, 0);
    });
    return Math.exp(costs.reduce((a, b) => a + b) / costs.length);
  };
  return modelAt(patternSearch(costOf, [-1, -1, 2, 1], [2, 2, 1, 1], 2).point);
}

/** The factor by which a variance is understated. */
export const optimismOf = (inputs: number, labValues: number): number =>
  1 + (OPTIMISM_PER_INPUT * inputs) / labValues;

/** The inputs and lags were chosen on the folds' own lab values, so later errors are larger. The bias's gain stays. */
export function correctedForOptimism(errors: ErrorModel, inputs: number, labValues: number): ErrorModel {
  const factor = optimismOf(inputs, labValues);
  return {
    ...errors,
    driftVariance: factor * errors.driftVariance,
    passingVariance: factor * errors.passingVariance,
    labVariance: factor * errors.labVariance,
  };
}

/** For each lab value, the bias that the earlier ones would have given it. Also the gain at the last one. */
export function biasesOf(
  set: TrainingSet,
  labs: number[],
  residuals: Float64Array,
  errors: ErrorModel,
): { biases: Float64Array; gain: number } {
  const filter = new BiasFilter(errors);
  let [taken, gain] = [0, 0];
  const biases = Float64Array.from(labs, (lab, k) => {
    for (; taken < k && isKnownBy(set, labs[taken], lab); taken++)
      gain = filter.update(set.steps[labs[taken]], residuals[taken]);
    return filter.forecast(set.steps[lab]).value;
  });
  return { biases, gain };
}

/** The squared error of dynamic models 1, 2, 4... steps after their past was measured. Each fold has its own models. */
export function varianceByHorizon(set: TrainingSet, folds: Fold[], membersByFold: Member[][]): number[] {
  const totals = indexes(0, Math.log2(LONGEST_HORIZON) + 1).map(() => ({ squares: 0, count: 0 }));
  folds.forEach(({ scoring }, fold) => {
    const members = membersByFold[fold].filter(({ order }) => order > 0);
    const order = Math.max(0, ...members.map((member) => member.order));
    const runs = members.map((member) => new MemberRun(member, set.inputs, set.target));
    const origins = order > 0 ? scoring.filter((lab) => hasPast(set, lab, order)) : [];
    for (const origin of evenChoice(origins, ORIGINS_PER_FOLD)) {
      for (const run of runs) run.restart(set.steps[origin], pastOf(set, origin, order));
      totals.forEach((total, power) => {
        const lab = origin + 2 ** power;
        if (lab >= set.steps.length || !hasPast(set, lab, 2 ** power)) return;
        const error =
          set.values[lab] - runs.reduce((sum, run) => sum + run.at(set.steps[lab]), 0) / runs.length;
        if (Number.isFinite(error))
          Object.assign(total, { squares: total.squares + error ** 2, count: total.count + 1 });
      });
    }
  });
  const known = totals.findIndex(({ count }) => count === 0);
  return totals
    .slice(0, known < 0 ? undefined : known)
    .map(({ squares, count }) => Math.max(squares / count, leastVariance(set)));
}
