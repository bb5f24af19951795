/** Gaussian elimination with row pivoting, in place. A singular matrix gives solutions that are not finite. */
export function factorLu(matrix: Float64Array, size: number, pivots: Int32Array): void {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++)
      if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
    pivots[k] = best;
    if (best !== k)
      for (let j = 0; j < size; j++) {
        const held = matrix[k * size + j];
        matrix[k * size + j] = matrix[best * size + j];
        matrix[best * size + j] = held;
      }
    for (let i = k + 1; i < size; i++) {
      if (matrix[i * size + k] === 0) continue;
      const factor = (matrix[i * size + k] /= matrix[k * size + k]);
      for (let j = k + 1; j < size; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
    }
  }
}

/** Solves in place, for the right-hand side whose entries start at `at` and lie `stride` apart. */
export function solveLu(
  factors: Float64Array,
  size: number,
  pivots: Int32Array,
  b: Float64Array,
  at = 0,
  stride = 1,
): void {
  for (let i = 0; i < size; i++) {
    let rest = b[at + pivots[i] * stride];
    b[at + pivots[i] * stride] = b[at + i * stride];
    for (let k = 0; k < i; k++) rest -= factors[i * size + k] * b[at + k * stride];
    b[at + i * stride] = rest;
  }
  for (let i = size - 1; i >= 0; i--) {
    let rest = b[at + i * stride];
    for (let k = i + 1; k < size; k++) rest -= factors[i * size + k] * b[at + k * stride];
    b[at + i * stride] = rest / factors[i * size + i];
  }
}
