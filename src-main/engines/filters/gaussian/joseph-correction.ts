import type { Algebra } from '../../matrices/algebra.ts';

/** A belief (x, P), measured through H with noise R. `HP` is H P, and `root` the factor of H P H' + R. */
type Terms<Matrix> = Record<'x' | 'P' | 'H' | 'R' | 'HP' | 'root' | 'innovation', Matrix>;

/** The corrected belief of `states` states, in Joseph's form: equations 5 to 7 of Salau and others. */
export function josephCorrection<Matrix>(
  { identity, transposed, plus, minus, times, sandwich, over }: Algebra<Matrix>,
  states: number,
  { x, P, H, R, HP, root, innovation }: Terms<Matrix>,
): Record<'mean' | 'covariance' | 'nis', Matrix> {
  const K = over(transposed(HP), root);
  return {
    mean: plus(x, times(K, innovation)),
    covariance: plus(sandwich(minus(identity(states), times(K, H)), P), sandwich(K, R)),
    nis: times(over(transposed(innovation), root), innovation),
  };
}
