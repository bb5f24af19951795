/**
 * The lower triangle L of a matrix L L', from which a row and its column can be taken in square time.
 * Row i holds i + 1 values in an array of its own, where numerics/cholesky.ts has one square array of a fixed size.
 */
export type Triangle = Float64Array[];

/** Solves L x = values for the first `L.length` values, in place. */
export function solveLower(triangle: Triangle, values: Float64Array): Float64Array {
  for (let i = 0; i < triangle.length; i++) {
    const row = triangle[i];
    let even = 0;
    let odd = 0;
    let j = 0;
    for (; j + 1 < i; j += 2) {
      even += row[j] * values[j];
      odd += row[j + 1] * values[j + 1];
    }
    if (j < i) even += row[j] * values[j];
    values[i] = (values[i] - even - odd) / row[i];
  }
  return values;
}

/** Solves L' x = values, in place. */
export function solveUpper(triangle: Triangle, values: Float64Array): void {
  for (let i = triangle.length - 1; i >= 0; i--) {
    const row = triangle[i];
    const value = (values[i] /= row[i]);
    for (let j = 0; j < i; j++) values[j] -= value * row[j];
  }
}

/** Takes out a row and its column by Givens rotations. Results of `solveLower` that are `carried` stay true. */
export function removeRow(triangle: Triangle, index: number, carried: Float64Array[]): void {
  triangle.splice(index, 1);
  const rows = [...triangle, ...carried];
  for (let j = index; j < triangle.length; j++) {
    const length = Math.sqrt(rows[j][j] ** 2 + rows[j][j + 1] ** 2);
    const cosine = rows[j][j] / length;
    const sine = rows[j][j + 1] / length;
    for (let i = j; i < rows.length; i++) {
      const row = rows[i];
      const left = row[j];
      const right = row[j + 1];
      row[j] = cosine * left + sine * right;
      row[j + 1] = cosine * right - sine * left;
    }
  }
}
