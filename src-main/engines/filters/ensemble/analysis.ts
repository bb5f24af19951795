import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { cholesky, solveFactored, solveLower } from '../../numerics/cholesky.ts';
import { dot, mean } from '../../numerics/statistics.ts';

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

/** In units of the noise: the predictions' anomalies Y, Y Y' / (N - 1), and the function that scales other rows alike. */
function whitened(
  observations: Observation[],
  noise: Float64Array,
): { anomalies: Float64Array[]; spread: Float64Array; whiten(rows: Float64Array[]): Float64Array[] } {
  const m = observations.length;
  const factor = new Float64Array(m * m);
  cholesky(noise, m, factor);
  const whiten = (rows: Float64Array[]): Float64Array[] =>
    byColumn(rows, (column) => solveLower(factor, m, column));
  const anomalies = whiten(observations.map(({ predictions }) => shifted(predictions, -mean(predictions))));
  const spread = new Float64Array(m * m);
  for (let i = 0; i < m; i++)
    for (let k = 0; k <= i; k++)
      spread[i * m + k] = spread[k * m + i] = dot(anomalies[i], anomalies[k]) / (anomalies[i].length - 1);
  return { anomalies, spread, whiten };
}

const basisOf = (anomalies: Float64Array[]): Float64Array[] =>
  anomalies.map((row) => row.map((value) => value / (row.length - 1)));

/** Equations 3.32 to 3.35 of the thesis. The perturbations are centred, so that they do not move the mean. */
export function perturbedAnalysis(observations: Observation[], noise: Float64Array): Analysis {
  const m = observations.length;
  const { anomalies, spread, whiten } = whitened(observations, noise);
  const innovations = observations.map(
    ({ predictions, measured, perturbations = new Float64Array(predictions.length) }) => {
      const centre = mean(perturbations);
      return predictions.map((predicted, j) => measured + perturbations[j] - centre - predicted);
    },
  );
  for (let i = 0; i < m; i++) spread[i * m + i] += 1;
  cholesky(spread, m, spread);
  return {
    basis: basisOf(anomalies),
    weights: byColumn(whiten(innovations), (column) => solveFactored(spread, m, column)),
  };
}

/** The symmetric square-root filter (Hunt and others, 2007), which needs no draws, from the eigenvectors of Y Y'. */
export function squareRootAnalysis(observations: Observation[], noise: Float64Array): Analysis {
  const m = observations.length;
  const { anomalies, spread, whiten } = whitened(observations, noise);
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

function addScaled(to: Float64Array, from: Float64Array, scale: number): void {
  for (let k = 0; k < to.length; k++) to[k] += scale * from[k];
}

/** So many variables at a time keep their gains in the processor's cache. */
const BLOCK = 256;

/** Updates the members in place. `taper` scales an observation's gain for a variable, which localises it. */
export function applyAnalysis(
  members: Float64Array[],
  { basis, weights }: Analysis,
  taper?: (variable: number, observation: number) => number,
): void {
  const size = members[0].length;
  const gains = basis.map(() => new Float64Array(Math.min(size, BLOCK)));
  for (let start = 0; start < size; start += BLOCK) {
    const count = Math.min(BLOCK, size - start);
    gains.forEach((gain, observation) => {
      gain.fill(0);
      for (let j = 0; j < members.length; j++) {
        const member = members[j];
        const by = basis[observation][j];
        for (let v = 0; v < count; v++) gain[v] += by * member[start + v];
      }
      if (taper) for (let v = 0; v < count; v++) gain[v] *= taper(start + v, observation);
    });
    for (let j = 0; j < members.length; j++) {
      const member = members[j];
      for (let observation = 0; observation < gains.length; observation++) {
        const gain = gains[observation];
        const by = weights[observation][j];
        for (let v = 0; v < count; v++) member[start + v] += by * gain[v];
      }
    }
  }
}
