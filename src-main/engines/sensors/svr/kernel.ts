import type { Kernel } from '../../../../src-shared/sensors/sensor-file.ts';
import { decay } from './decay.ts';

/** Points of one size, one after another, whose kernel with another point is wanted all at once. */
export class KernelPoints {
  readonly count: number;
  readonly dimensions: number;
  readonly values: Float64Array;
  readonly kernel: Kernel;
  /** Each point's squared length. */
  readonly squares: Float64Array;
  private readonly columns: Float64Array[];
  private readonly row: Float64Array;

  constructor(kernel: Kernel, values: Float64Array, count: number) {
    this.kernel = kernel;
    this.values = values;
    this.count = count;
    this.dimensions = count === 0 ? 0 : values.length / count;
    this.columns = Array.from({ length: this.dimensions }, (_, d) => {
      const column = new Float64Array(count);
      for (let i = 0; i < count; i++) column[i] = values[i * this.dimensions + d];
      return column;
    });
    this.row = new Float64Array(count);
    this.squares = new Float64Array(count);
    for (let i = 0; i < count; i++)
      this.squares[i] = squaredLength(values, i * this.dimensions, this.dimensions);
  }

  subset(indexes: Int32Array): KernelPoints {
    const { dimensions, values } = this;
    const chosen = new Float64Array(indexes.length * dimensions);
    for (let i = 0; i < indexes.length; i++)
      for (let d = 0; d < dimensions; d++) chosen[i * dimensions + d] = values[indexes[i] * dimensions + d];
    return new KernelPoints(this.kernel, chosen, indexes.length);
  }

  /** Each point's kernel with itself. */
  diagonal(): Float64Array {
    if (this.kernel.type === 'rbf') return new Float64Array(this.count).fill(1);
    return applyKernel(this.kernel, this.squares.slice());
  }

  /** Each point's kernel with the one at `start` in `other`. The next call overwrites the result. */
  against(other: Float64Array, start: number): Float64Array {
    const { kernel, count, squares, row } = this;
    dotProducts(this.columns, other, start, row);
    if (kernel.type !== 'rbf') return applyKernel(kernel, row);
    const { gamma } = kernel;
    const square = squaredLength(other, start, this.dimensions);
    for (let i = 0; i < count; i++) row[i] = decay(gamma * (squares[i] + square - 2 * row[i]));
    return row;
  }
}

/** Turns dot products into the values of any kernel but the RBF, in place, by the thesis's table 2.1. */
export function applyKernel({ type, gamma, offset, degree }: Kernel, products: Float64Array): Float64Array {
  if (type === 'sigmoid') {
    for (let i = 0; i < products.length; i++) products[i] = Math.tanh(gamma * products[i] + offset);
  } else if (type === 'polynomial') {
    for (let i = 0; i < products.length; i++) {
      const base = gamma * products[i] + offset;
      let power = base;
      for (let times = 1; times < degree; times++) power *= base;
      products[i] = power;
    }
  }
  return products;
}

export function squaredLength(values: Float64Array, start: number, dimensions: number): number {
  let sum = 0;
  for (let d = start; d < start + dimensions; d++) sum += values[d] * values[d];
  return sum;
}

/** Four dimensions to a pass over the points, with the other point's values in registers. */
function dotProducts(columns: Float64Array[], other: Float64Array, start: number, out: Float64Array): void {
  const count = out.length | 0;
  out.fill(0);
  let d = 0;
  for (; d + 4 <= columns.length; d += 4) {
    const a = columns[d];
    const b = columns[d + 1];
    const c = columns[d + 2];
    const e = columns[d + 3];
    const byA = other[start + d];
    const byB = other[start + d + 1];
    const byC = other[start + d + 2];
    const byE = other[start + d + 3];
    for (let i = 0; i < count; i++) out[i] += byA * a[i] + byB * b[i] + (byC * c[i] + byE * e[i]);
  }
  for (; d < columns.length; d++) {
    const column = columns[d];
    const by = other[start + d];
    for (let i = 0; i < count; i++) out[i] += by * column[i];
  }
}
