import type { CompiledKernel } from '../../expressions/compile.ts';
import { Estimation } from '../../filters/estimation.ts';
import { copy } from '../../filters/filter.ts';
import { runRecord } from '../../filters/run-record.ts';
import { compileModel } from '../../models/compile-model.ts';
import { readModel } from '../../models/file/read-model.ts';
import type { Model } from '../../models/model.ts';
import { noiseOf } from '../../models/noise.ts';
import { trackedStates } from '../../models/tracking.ts';
import type { PreferentialProblem } from './problem.ts';
import { compileQuantities } from './quantities.ts';
import { noisesAt } from './scaled-noise.ts';

export interface CalibrationErrors {
  cost: number;
  logLikelihood: number;
  /** The normalised innovation squared, per measurement. */
  meanNis: number;
  /** Of the true value less the estimate, for each quantity. NaN for one without calibration values. */
  errors: { bias: number; sd: number; meanSquare: number }[];
}

/** A worker gets the same problem for every generation. */
let compiled: { key: string; model: Model; evaluate: CompiledKernel } | undefined;

function compiledFor({ text, quantities, settings: { track } }: PreferentialProblem): {
  model: Model;
  evaluate: CompiledKernel;
} {
  const key = JSON.stringify([text, quantities, track]);
  if (compiled?.key !== key) {
    const spec = readModel(text);
    compiled = {
      key,
      model: compileModel(spec, track),
      evaluate: compileQuantities(spec, quantities, 'the model', track),
    };
  }
  return compiled;
}

/** Filters every run with the noises at `point`. If that fails, the reason. */
export function calibrationErrors(problem: PreferentialProblem, point: number[]): CalibrationErrors | string {
  const { model, evaluate } = compiledFor(problem);
  const noises = noisesAt(model.spec, problem.outputs, point);
  const drifts = trackedStates(model.spec, problem.settings.track).map(({ drift }) => drift);
  model.processNoise = noiseOf(noises.processNoise, drifts);
  model.measurementNoise = noiseOf(noises.measurementNoise);
  const [values, counts, sums, squares] = [0, 0, 0, 0].map(() => new Float64Array(problem.quantities.length));
  const inputs = new Float64Array(model.spec.inputs.length);
  let [logLikelihood, nis, measurements] = [0, 0, 0];
  for (const { record, truths } of problem.runs) {
    const estimation = new Estimation(model, problem.settings);
    logLikelihood += runRecord(model, estimation, record, (row) => {
      nis += estimation.innovation.nis || 0;
      measurements += estimation.innovation.count;
      copy(record.inputs, inputs, inputs.length, row * inputs.length);
      evaluate(estimation.mean, inputs, model.parameters, values);
      for (let k = 0; k < values.length; k++) {
        if (!Number.isFinite(truths[k][row])) continue;
        const error = truths[k][row] - values[k];
        counts[k]++;
        sums[k] += error;
        squares[k] += error * error;
      }
    });
    if (estimation.divergence) return estimation.divergence.message;
  }
  const errors = Array.from(counts, (count, k) => {
    const [bias, meanSquare] = [sums[k] / count, squares[k] / count];
    return { bias, sd: Math.sqrt(Math.max(0, meanSquare - bias ** 2)), meanSquare };
  });
  const preferred = errors.slice(0, problem.preferred);
  const lost = preferred.findIndex(({ meanSquare }) => !Number.isFinite(meanSquare));
  if (lost >= 0)
    return `${problem.quantities[lost]} is not a number at some estimate. Check it for a division by 0, or the root or logarithm of a negative number.`;
  const cost = preferred.reduce((total, { meanSquare }) => total + meanSquare, 0);
  return { cost, logLikelihood, meanNis: nis / measurements, errors };
}

/** Equation 11 at each point, and Infinity where the filter breaks down. */
export function preferentialCosts(problem: PreferentialProblem, points: number[][]): number[] {
  return points.map((point) => {
    const outcome = calibrationErrors(problem, point);
    return typeof outcome === 'string' ? Infinity : outcome.cost;
  });
}
