import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import { Estimation } from '../filters/estimation.ts';
import { runRecord } from '../filters/run-record.ts';
import type { DataRecord, Model } from '../models/model.ts';
import { cholesky, invertFactored } from '../numerics/cholesky.ts';
import { dot, sum } from '../numerics/statistics.ts';

/** Added to the information's diagonal, once that is scaled to 1, so that collinear unknowns get a huge error and not none. */
const LEAST_INDEPENDENCE = 1e-10;
/** An unknown whose variance the others inflate this much owes what is left of it to rounding. */
const SINGULAR_INFLATION = 1e7;

export const NOT_IDENTIFIABLE = 'not identifiable';

/** Changes the model a little, and returns by how much, and the function that undoes it. */
export type FiniteDifferenceStep = () => { by: number; undo(): void };

export interface FisherInformation {
  /** Of the log-likelihood, by each unknown. */
  gradient: Float64Array;
  /** Gauss and Newton's, from the innovations. Unlike the scores' product, it holds far from the optimum. */
  curvature: Float64Array;
  /** Of the estimates. An unknown with no effect has zeros. */
  covariance: Float64Array;
  /** `null` where the information is singular: for an unknown that has no effect, or that others make up for. */
  standardErrors: (number | null)[];
}

/** Each row's log-likelihood, and each of its standardised innovations. */
function rowResults(model: Model, settings: FilterSettings, records: DataRecord[]): Float64Array[] {
  const rows = records.reduce((total, { times }) => total + times.length, 0);
  const m = model.spec.outputs.length;
  const [likelihoods, innovations] = [new Float64Array(rows).fill(NaN), new Float64Array(rows * m)];
  let at = 0;
  for (const record of records) {
    const estimation = new Estimation(model, settings);
    const { innovation } = estimation;
    runRecord(model, estimation, record, () => {
      for (let i = 0; i < m; i++) innovations[at * m + i] = innovation.standardised[i] || 0;
      likelihoods[at++] = innovation.logLikelihood;
    });
  }
  return [likelihoods, innovations];
}

/**
 * From the outer product of the rows' scores (Berndt, Hall, Hall and Hausman, 1974), at one pass of the filter per
 * unknown.
 */
export function fisherInformationOf(
  model: Model,
  settings: FilterSettings,
  records: DataRecord[],
  differenceSteps: FiniteDifferenceStep[],
): FisherInformation {
  const base = rowResults(model, settings, records);
  const slopes = differenceSteps.map((perturb) => {
    const { by, undo } = perturb();
    const perturbed = rowResults(model, settings, records);
    undo();
    const isSound = perturbed[0].every(Number.isFinite);
    return perturbed.map((values, part) =>
      values.map((value, at) => (isSound ? (value - base[part][at]) / by : 0)),
    );
  });
  const scores = slopes.map(([score]) => score);
  const count = scores.length;
  const scales = scores
    .map((score) => Math.sqrt(dot(score, score)))
    .map((length) => (length > 0 ? 1 / length : 0));
  const scaled = (matrix: (i: number, j: number) => number): Float64Array =>
    new Float64Array(count * count).map((_, at) => {
      const [i, j] = [Math.floor(at / count), at % count];
      return matrix(i, j) * scales[i] * scales[j];
    });
  const factor = scaled((i, j) => dot(scores[i], scores[j]) * (i === j ? 1 + LEAST_INDEPENDENCE : 1));
  cholesky(factor, count, factor);
  const inverse = invertFactored(factor, count);
  const covariance = scaled((i, j) => inverse[i * count + j]);
  return {
    gradient: Float64Array.from(scores, sum),
    curvature: new Float64Array(count * count).map((_, at) =>
      dot(slopes[Math.floor(at / count)][1], slopes[at % count][1]),
    ),
    covariance,
    standardErrors: scales.map(
      (_, i) => (inverse[i * count + i] < SINGULAR_INFLATION && Math.sqrt(covariance[i * count + i])) || null,
    ),
  };
}
