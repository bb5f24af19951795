import { addScaled, dot } from './statistics.ts';

/** Of a column's length. One that adds less is already in the basis. */
const LEAST_NEW = 1e-6;

/** In place: takes from `values` their part along each vector of the basis. */
export function removeAlong(basis: Float64Array[], values: Float64Array): Float64Array {
  for (const vector of basis) addScaled(values, vector, -dot(vector, values));
  return values;
}

export const residualFrom = (basis: Float64Array[], values: Float64Array): Float64Array =>
  removeAlong(basis, values.slice());

/** Modified Gram-Schmidt, which overwrites the columns. */
export function orthonormalise(columns: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const before = Math.sqrt(dot(column, column));
    removeAlong(basis, column);
    const length = Math.sqrt(dot(column, column));
    if (!(length > LEAST_NEW * before)) continue;
    for (let k = 0, scale = 1 / length; k < column.length; k++) column[k] *= scale;
    basis.push(column);
  }
  return basis;
}

export const orthonormalBasis = (columns: Float64Array[]): Float64Array[] =>
  orthonormalise(columns.map((column) => column.slice()));
