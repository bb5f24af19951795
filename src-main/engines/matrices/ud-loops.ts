// The algebra's operations on factored covariances, as loops. `algebra.ts` says what each gives.
import { LOST_PIVOT } from '../numerics/cholesky.ts';
import { LEAST_VARIANCE, type Factored } from './algebra.ts';

export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

const precisionOf = (variance: number): number => (variance > LEAST_VARIANCE ? 1 / variance : 0);

/** The length of a row without the zeros at its end, which are half of a triangular matrix. */
export function usedLength(values: Float64Array, at: number, length: number): number {
  while (length > 0 && values[at + length - 1] === 0) length--;
  return length;
}

/** Fills `row` with row j of the matrix times the weights, and returns its used length. */
function weighRow({ columns, values }: Matrix, j: number, weights: Float64Array, row: Float64Array): number {
  const used = usedLength(values, j * columns, columns);
  for (let k = 0; k < used; k++) row[k] = values[j * columns + k] * weights[k];
  return used;
}

function dotRow(values: Float64Array, at: number, row: Float64Array, length: number): number {
  let total = 0;
  for (let k = 0; k < length; k++) total += values[at + k] * row[k];
  return total;
}

export function gram(a: Matrix, weights: Float64Array, row: Float64Array, out: Float64Array): void {
  const { rows, columns, values } = a;
  for (let j = 0; j < rows; j++) {
    const used = weighRow(a, j, weights, row);
    for (let i = j; i < rows; i++)
      out[i * rows + j] = out[j * rows + i] = dotRow(values, i * columns, row, used);
  }
}

export function decompose({ rows: size, values }: Matrix, { L, D }: Factored<Float64Array>): void {
  for (let i = 0; i < size; i++) {
    let first = 0;
    while (first < i && values[i * size + first] === 0) L[i * size + first++] = 0;
    for (let j = first; j <= i; j++) {
      let rest = values[i * size + j];
      for (let k = first; k < j; k++) rest -= L[i * size + k] * D[k] * L[j * size + k];
      if (j < i) L[i * size + j] = rest * precisionOf(D[j]);
      else D[i] = rest <= LOST_PIVOT * Math.abs(values[i * size + i]) ? 0 : rest;
    }
  }
}

export function addColumns(
  { L, D }: Factored<Float64Array>,
  { rows, columns, values }: Matrix,
  weights: Float64Array,
  rest: Float64Array,
): void {
  for (let k = columns - 1; k >= 0; k--) {
    for (let i = 0; i < rows; i++) rest[i] = values[i * columns + k];
    for (let j = 0, weight = weights[k]; j < rows && weight !== 0; j++) {
      const entry = rest[j];
      if (entry === 0) continue;
      const covariance = weight * entry;
      const variance = D[j] + covariance * entry;
      const kept = variance > LEAST_VARIANCE ? D[j] / variance : 1;
      const gain = variance > LEAST_VARIANCE ? covariance / variance : 0;
      for (let i = j + 1, at = i * rows + j; i < rows; i++, at += rows) {
        const before = L[at];
        const left = rest[i];
        L[at] = kept * before + gain * left;
        rest[i] = left - entry * before;
      }
      D[j] = variance;
      weight *= kept;
    }
  }
}

export function update(
  { L: { rows, columns, values }, D: { values: D } }: Factored<Matrix>,
  slope: Float64Array,
  noise: number,
  scratch: Float64Array,
  after: Record<'L' | 'D' | 'gain' | 'variance' | 'precision', Matrix>,
): void {
  let variance = noise;
  for (let j = columns - 1; j >= 0; j--) {
    const earlier = variance;
    scratch[2 * j] = D[j] * slope[j];
    scratch[2 * j + 1] = slope[j] * precisionOf(earlier);
    variance += scratch[2 * j] * slope[j];
    after.D.values[j] = variance > LEAST_VARIANCE ? D[j] * (earlier / variance) : D[j];
  }
  const [precision, L] = [precisionOf(variance), after.L.values];
  for (let i = 0; i < rows; i++) {
    let gain = 0;
    for (let j = columns - 1; j >= 0; j--) {
      const entry = values[i * columns + j];
      L[i * columns + j] = entry - scratch[2 * j + 1] * gain;
      gain += entry * scratch[2 * j];
    }
    after.gain.values[i] = gain * precision;
  }
  after.variance.values[0] = variance;
  after.precision.values[0] = precision;
}
