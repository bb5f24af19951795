import { clamp } from '../../numerics/statistics.ts';

export type Features = Record<string, number>;

/** A weighted sum of features, each first put on the scale that it had in training. */
export interface LinearModel {
  intercept: number;
  terms: Record<string, [centre: number, scale: number, weight: number]>;
}

/** An estimate, how far off it tends to be, and the multiples of that which hold 9 in 10 true values. */
export interface IntervalModel {
  centre: LinearModel;
  logSpread: LinearModel;
  multiples: [low: number, high: number];
}

/** A real loop may lie far outside all simulated ones in some feature, and that one must not decide alone. */
export const standardised = (value: number, centre: number, scale: number): number =>
  clamp((value - centre) / scale || 0, -3, 3);

export function evaluate({ intercept, terms }: LinearModel, features: Features): number {
  return Object.entries(terms).reduce(
    (sum, [name, [centre, scale, weight]]) => sum + weight * standardised(features[name], centre, scale),
    intercept,
  );
}

export const logistic = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

export function estimate(
  model: IntervalModel,
  features: Features,
): [low: number, best: number, high: number] {
  const [best, spread] = [evaluate(model.centre, features), Math.exp(evaluate(model.logSpread, features))];
  return [best + model.multiples[0] * spread, best, best + model.multiples[1] * spread];
}
