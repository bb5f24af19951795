import { addScaled, centre, dot, mean } from '../../numerics/statistics.ts';
import type { Ensemble } from './ensemble.ts';

/** A column of which less than this share is left holds only rounding. */
const ROUNDING = 1e-14;

/**
 * Regresses the members on where they went, and writes the offset, the residuals' covariance and the gain to `link`.
 * It is modified Gram-Schmidt on the members: their covariance would lose a narrow direction beside a wide one.
 */
export function regressBackward(from: Ensemble, to: Ensemble, link: Float64Array): void {
  const { count, size: n } = from;
  const given = [to, from].flatMap((ensemble) => Array.from({ length: n }, (_, i) => ensemble.column(i)));
  const columns = given.map(centre);
  // What has been taken from each column, in terms of the columns of `to`.
  const taken = columns.map(() => new Float64Array(n));
  for (let k = 0; k < n; k++) {
    const squares = dot(columns[k], columns[k]);
    if (squares <= ROUNDING ** 2 * dot(given[k], given[k])) continue;
    for (let later = k + 1; later < 2 * n; later++) {
      const share = dot(columns[later], columns[k]) / squares;
      addScaled(columns[later], columns[k], -share);
      addScaled(taken[later], taken[k], -share);
      taken[later][k] += share;
    }
  }
  const means = Float64Array.from(given, mean);
  for (let i = 0; i < n; i++) {
    link[i] = means[n + i] - dot(taken[n + i], means.subarray(0, n));
    for (let k = 0; k < n; k++) link[n + i * n + k] = dot(columns[n + i], columns[n + k]) / (count - 1);
    link.set(taken[n + i], n + n * n + i * n);
  }
}
