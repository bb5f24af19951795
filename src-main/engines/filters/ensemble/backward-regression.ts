import { addScaled, centre, dot } from '../../numerics/statistics.ts';
import type { Ensemble } from './ensemble.ts';

/** A column of which less than this share is left holds little but rounding. */
const ROUNDING = 1e-13;
/** A narrow direction is used only at a moderate gain. At a huge one, each step back would multiply the last one's rounding. */
const [NARROW, MOST_NARROW_GAIN] = [1e-7, 1e4];

/** Each entry of every member, less their mean, and scaled so that products of these columns are covariances. */
export const anomaliesOf = (ensemble: Ensemble): Float64Array[] =>
  Array.from({ length: ensemble.size }, (_, i) => {
    const column = centre(ensemble.column(i));
    for (let j = 0; j < column.length; j++) column[j] /= Math.sqrt(ensemble.count - 1);
    return column;
  });

/** The lower factor, row by row, of the products of these columns. It uses them up: modified Gram-Schmidt. */
export function factorOf(columns: Float64Array[], factor: Float64Array): void {
  const n = columns.length;
  factor.fill(0);
  columns.forEach((column, k) => {
    const length = (factor[k * n + k] = Math.sqrt(dot(column, column)));
    for (let i = k + 1; i < n && length > 0; i++) {
      factor[i * n + k] = dot(columns[i], column) / length;
      addScaled(columns[i], column, -factor[i * n + k] / length);
    }
  });
}

/**
 * Regresses the members on where they went, and writes the offset, a factor of the residuals' covariance and the gain
 * to `link`. It works on the members, since their covariance would lose a narrow direction beside a wide one.
 */
export function regressBackward(from: Ensemble, to: Ensemble, link: Float64Array): void {
  const { count, size: n } = from;
  const columns = [to, from].flatMap(anomaliesOf);
  const [before, after] = [from, to].map((ensemble) => {
    const means = new Float64Array(n);
    ensemble.average(means);
    return means;
  });
  const variances = after.map((_, k) => dot(columns[k], columns[k]));
  // What has been taken from each column, in terms of the columns of `to`.
  const taken = columns.map(() => new Float64Array(n));
  for (let k = 0, rank = 0; k < n && rank < count - 1; k++) {
    const squares = dot(columns[k], columns[k]);
    if (squares <= ROUNDING ** 2 * (after[k] ** 2 + variances[k])) continue;
    const isHuge = (column: Float64Array): boolean =>
      Math.abs(dot(column, columns[k])) > MOST_NARROW_GAIN * squares;
    if (squares < NARROW ** 2 * variances[k] && columns.slice(n).some(isHuge)) continue;
    rank++;
    for (let later = k + 1; later < 2 * n; later++) {
      const share = dot(columns[later], columns[k]) / squares;
      addScaled(columns[later], columns[k], -share);
      addScaled(taken[later], taken[k], -share);
      taken[later][k] += share;
    }
  }
  factorOf(columns.slice(n), link.subarray(n, n + n * n));
  for (let i = 0; i < n; i++) {
    link[i] = before[i] - dot(taken[n + i], after);
    link.set(taken[n + i], n + n * n + i * n);
  }
}
