import type { Regressor, Term } from '../../../src-shared/sensors/sensor-file.ts';
import { formulaPredictor } from './formula/fit-formula.ts';
import type { HeldInput } from './held-input.ts';
import { svrPredictor } from './svr/predict-svr.ts';

export type TermSource = Pick<HeldInput, 'mean'>;

export type Predictor = (row: Float64Array) => number;

/** With `log`, it predicts the target's logarithm. */
export function predictorOf(regressor: Regressor, log: boolean): Predictor {
  if (regressor.kind === 'formula') {
    const formula = formulaPredictor(regressor);
    return log ? (row) => Math.log(formula(row)) : formula;
  }
  const { intercept, weights, curve } = regressor;
  const line: Predictor = (row) => {
    let total = intercept;
    for (let k = 0; k < weights.length; k++) total += weights[k] * row[k];
    return total;
  };
  if (!curve) return line;
  const { centres, scales, spread } = curve;
  const svr = svrPredictor(curve.svr);
  const scaled = new Float64Array(centres.length);
  return (row) => {
    for (let k = 0; k < scaled.length; k++) scaled[k] = (row[k] - centres[k]) / scales[k];
    return line(row) + spread * svr(scaled);
  };
}

/** Writes the terms' values at a step into `row`, from `at` on. Returns whether all have one. */
export function readTerms(
  terms: Term[],
  inputs: TermSource[],
  step: number,
  row: Float64Array,
  at = 0,
): boolean {
  for (let k = 0; k < terms.length; k++) {
    const { input, first, last } = terms[k];
    row[at + k] = inputs[input].mean(step, first, last);
    if (Number.isNaN(row[at + k])) return false;
  }
  return true;
}
