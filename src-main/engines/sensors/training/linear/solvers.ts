import { cholesky, solveFactored } from '../../../numerics/cholesky.ts';
import { dot } from '../../../numerics/statistics.ts';

/** From X'X and X'y to weights. It may overwrite both. */
export type Solver = (gram: Float64Array, cross: Float64Array) => Float64Array;

/** Turns X'X into the Cholesky factor of X'X + penalty I. */
export function factorWithPenalty(gram: Float64Array, width: number, penalty: number): void {
  for (let i = 0; i < width; i++) gram[i * width + i] += penalty;
  cholesky(gram, width, gram);
}

export function ridge(penalty: number): Solver {
  return (gram, cross) => {
    factorWithPenalty(gram, cross.length, penalty);
    solveFactored(gram, cross.length, cross);
    return cross;
  };
}

/** Partial least squares for one target, by the kernel algorithm of Dayal and MacGregor (1997). */
export function pls(components: number): Solver {
  return (gram, cross) => {
    const width = cross.length;
    const weights = new Float64Array(width);
    const earlier: { direction: Float64Array; loading: Float64Array }[] = [];
    const negligible = 1e-20 * dot(cross, cross);
    while (earlier.length < Math.min(components, width) && dot(cross, cross) > negligible) {
      const direction = cross.slice();
      for (const component of earlier) {
        const overlap = dot(component.loading, cross);
        for (let i = 0; i < width; i++) direction[i] -= overlap * component.direction[i];
      }
      const image = direction.map((_, i) => dot(direction, gram.subarray(i * width)));
      const variance = dot(direction, image);
      if (!(variance > 0)) break;
      const slope = dot(direction, cross) / variance;
      for (let i = 0; i < width; i++) {
        weights[i] += slope * direction[i];
        cross[i] -= slope * image[i];
      }
      earlier.push({ direction, loading: image.map((value) => value / variance) });
    }
    return weights;
  };
}
