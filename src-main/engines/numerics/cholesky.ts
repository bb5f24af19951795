/** A pivot that has lost all but this share of its diagonal entry is rounding error. */
export const LOST_PIVOT = 1e-14;

/**
 * The lower factor L of a symmetric matrix, row by row, with L L' = matrix. It may overwrite the matrix.
 * A direction with no variance left gets a zero column. Returns whether there was none such.
 */
export function cholesky(matrix: Float64Array, size: number, factor: Float64Array): boolean {
  let isDefinite = true;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      const entry = matrix[row + j];
      let rest = entry;
      for (let k = 0; k < j; k++) rest -= factor[row + k] * factor[other + k];
      if (j < i) {
        factor[row + j] = factor[other + j] > 0 ? rest / factor[other + j] : 0;
      } else if (rest > LOST_PIVOT * entry && rest > 0) {
        factor[row + i] = Math.sqrt(rest);
      } else {
        factor[row + i] = 0;
        isDefinite = false;
      }
    }
    for (let j = i + 1; j < size; j++) factor[row + j] = 0;
  }
  return isDefinite;
}

/** Solves L x = b in place, for the b that starts at `at`. */
export function solveLower(factor: Float64Array, size: number, b: Float64Array, at = 0): void {
  for (let i = 0; i < size; i++) {
    let rest = b[at + i];
    for (let k = 0; k < i; k++) rest -= factor[i * size + k] * b[at + k];
    b[at + i] = factor[i * size + i] > 0 ? rest / factor[i * size + i] : 0;
  }
}

/** Solves L' x = b in place. */
export function solveUpper(factor: Float64Array, size: number, b: Float64Array, at = 0): void {
  for (let i = size - 1; i >= 0; i--) {
    const value = factor[i * size + i] > 0 ? b[at + i] / factor[i * size + i] : 0;
    b[at + i] = value;
    for (let k = 0; k < i; k++) b[at + k] -= factor[i * size + k] * value;
  }
}

/** Solves L L' x = b in place. Directions with no variance get zero. */
export function solveFactored(factor: Float64Array, size: number, b: Float64Array, at = 0): void {
  solveLower(factor, size, b, at);
  solveUpper(factor, size, b, at);
}

export function invertFactored(factor: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    inverse[i * size + i] = 1;
    solveFactored(factor, size, inverse, i * size);
  }
  return inverse;
}
