import { Matrix, solve } from 'ml-matrix';
import {
  evaluate,
  logistic,
  standardised,
  type Features,
  type IntervalModel,
  type LinearModel,
} from '../../src-main/engines/loops/learned/linear-model.ts';
import { mean, quantiles, standardDeviation } from '../../src-main/engines/numerics/statistics.ts';

export type Row = [features: Features, target: number];

/** For a row's present prediction: its weight, and the value that the next least-squares step aims at. */
type Reweighting = (predicted: number, target: number) => [weight: number, aim: number];

const STEPS = 25;
const RIDGE = 3;
const rounded = (value: number): number => Number(value.toPrecision(4));

/** Iteratively reweighted least squares, with a ridge. */
function fit(rows: Row[], names: string[], reweigh: Reweighting): LinearModel {
  const scales = names.map((name) => {
    const values = Float64Array.from(rows, ([features]) => features[name] || 0);
    return [rounded(mean(values)), rounded(standardDeviation(values)) || 1];
  });
  const design = new Matrix(
    rows.map(([features]) => [
      1,
      ...names.map((name, i) => standardised(features[name], scales[i][0], scales[i][1])),
    ]),
  );
  const ridge = Matrix.diag([0, ...names.map(() => RIDGE)]);
  let weights = Matrix.zeros(design.columns, 1);
  for (let step = 0; step < STEPS; step++) {
    const steps = design
      .mmul(weights)
      .to1DArray()
      .map((predicted, i) => reweigh(predicted, rows[i][1]));
    const weighted = design
      .clone()
      .mulColumnVector(steps.map(([weight]) => weight))
      .transpose();
    weights = solve(
      weighted.mmul(design).add(ridge),
      weighted.mmul(Matrix.columnVector(steps.map(([, aim]) => aim))),
    );
  }
  const [intercept, ...slopes] = weights.to1DArray().map(rounded);
  return {
    intercept,
    terms: Object.fromEntries(names.map((name, i) => [name, [scales[i][0], scales[i][1], slopes[i]]])),
  };
}

/** Targets are 0 or 1. */
export function fitLogistic(rows: Row[], names: string[]): LinearModel {
  return fit(rows, names, (logOdds, target) => {
    const probability = logistic(logOdds);
    const weight = Math.max(1e-6, probability * (1 - probability));
    return [weight, logOdds + (target - probability) / weight];
  });
}

/** The median, by least absolute error, so that the few loops whose fit failed do not pull the rest. */
export function fitInterval(rows: Row[], names: string[]): IntervalModel {
  const centre = fit(rows, names, (predicted, target) => [
    1 / Math.max(0.02, Math.abs(target - predicted)),
    target,
  ]);
  const errors = rows.map(([features, target]) => target - evaluate(centre, features));
  const logSpread = fit(
    rows.map(([features], i): Row => [features, Math.log(Math.abs(errors[i]) + 0.02)]),
    names,
    (_, target) => [1, target],
  );
  const [low, high] = quantiles(
    errors.map((error, i) => error / Math.exp(evaluate(logSpread, rows[i][0]))),
    [0.05, 0.95],
  );
  return { centre, logSpread, multiples: [rounded(low), rounded(high)] };
}
