import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { cholesky, solveFactored, solveLower } from '../../numerics/cholesky.ts';
import { addScaled, dot, mean } from '../../numerics/statistics.ts';

/** What each member predicts of one measurement, and what was measured. */
export interface Observation {
  predictions: Float64Array;
  measured: number;
  /** For the perturbed form: a draw of the measurement's noise for each member. */
  perturbations?: Float64Array;
}

/**
 * An update of all members: each variable moves by the sum, over observations, of (its values . basis) * weights.
 * Both have a row per observation and a column per member, so no matrix of variables by variables is ever formed.
 */
export interface Analysis {
  basis: Float64Array[];
  weights: Float64Array[];
}

/** Applies a solver to each member's column. */
function byColumn(rows: Float64Array[], solve: (column: Float64Array) => void): Float64Array[] {
  const column = new Float64Array(rows.length);
  for (let j = 0; j < rows[0].length; j++) {
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][j];
    solve(column);
    for (let i = 0; i < rows.length; i++) rows[i][j] = column[i];
  }
  return rows;
}

const shifted = (values: Float64Array, by: number): Float64Array => values.map((value) => value + by);

/** Returns the function that puts rows in units of the noise, which is a covariance or just its diagonal. */
export function whitener(noise: Float64Array, m: number): (rows: Float64Array[]) => Float64Array[] {
  if (noise.length === m)
    return (rows) => rows.map((row, i) => row.map((value) => value / Math.sqrt(noise[i])));
  const factor = new Float64Array(m * m);
  cholesky(noise, m, factor);
  return (rows) => byColumn(rows, (column) => solveLower(factor, m, column));
}

const anomaliesOf = (observations: Observation[]): Float64Array[] =>
  observations.map(({ predictions }) => shifted(predictions, -mean(predictions)));

/** The rows' products with each other, over `divisor`. */
function gramOf(rows: Float64Array[], divisor: number): Float64Array {
  const size = rows.length;
  const gram = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= i; k++) gram[i * size + k] = gram[k * size + i] = dot(rows[i], rows[k]) / divisor;
  return gram;
}

const basisOf = (anomalies: Float64Array[]): Float64Array[] =>
  anomalies.map((row) => row.map((value) => value / (row.length - 1)));

/** (I + Y Y' / (N - 1))^-1 Y, in place. With more observations than members it is solved among the members. */
function solveSpread(anomalies: Float64Array[]): Float64Array[] {
  const [m, count] = [anomalies.length, anomalies[0].length];
  const size = Math.min(m, count);
  const rows =
    m <= count
      ? anomalies
      : Array.from({ length: count }, (_, j) => Float64Array.from(anomalies, (row) => row[j]));
  const factor = gramOf(rows, count - 1);
  for (let i = 0; i < size; i++) factor[i * size + i] += 1;
  cholesky(factor, size, factor);
  if (m <= count) return byColumn(anomalies, (column) => solveFactored(factor, size, column));
  for (const row of anomalies) solveFactored(factor, size, row);
  return anomalies;
}

/**
 * Equations 3.32 to 3.35 of the thesis. A variable's product with the basis is its Kalman gain. The perturbations are
 * centred, so that they do not move the mean.
 */
export function perturbedAnalysis(observations: Observation[], noise: Float64Array): Analysis {
  const whiten = whitener(noise, observations.length);
  const innovations = observations.map(
    ({ predictions, measured, perturbations = new Float64Array(predictions.length) }) => {
      const centre = mean(perturbations);
      return predictions.map((predicted, j) => measured + perturbations[j] - centre - predicted);
    },
  );
  return { basis: basisOf(solveSpread(whiten(anomaliesOf(observations)))), weights: whiten(innovations) };
}

/** The symmetric square-root filter (Hunt and others, 2007), which needs no draws, from the eigenvectors of Y Y'. */
export function squareRootAnalysis(observations: Observation[], noise: Float64Array): Analysis {
  const m = observations.length;
  const whiten = whitener(noise, m);
  const anomalies = whiten(anomaliesOf(observations));
  const spread = gramOf(anomalies, anomalies[0].length - 1);
  const innovation = whiten(
    observations.map(({ predictions, measured }) => Float64Array.of(measured - mean(predictions))),
  );
  const eigen = new EigenvalueDecomposition(Matrix.from1DArray(m, m, spread), { assumeSymmetric: true });
  const weights = anomalies.map((row) => new Float64Array(row.length));
  const along = new Float64Array(anomalies[0].length);
  eigen.realEigenvalues.forEach((value, k) => {
    const direction = eigen.eigenvectorMatrix.getColumn(k);
    const root = Math.sqrt(1 + Math.max(0, value));
    along.fill(direction.reduce((total, entry, i) => total + entry * innovation[i][0], 0) / root ** 2);
    // (1 / root - 1) / value, in a form that holds at 0.
    const shrink = -1 / (root * (1 + root));
    direction.forEach((entry, i) => addScaled(along, anomalies[i], shrink * entry));
    direction.forEach((entry, i) => addScaled(weights[i], along, entry));
  });
  return { basis: basisOf(anomalies), weights };
}
