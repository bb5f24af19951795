import type { Kernel } from '../../../../src-shared/sensors/sensor-file.ts';

/** Points of one size, one after another, whose kernel with another point is wanted all at once. */
export class KernelPoints {
  readonly count: number;
  readonly dimensions: number;
  readonly values: Float64Array;
  private readonly kernel: Kernel;
  private readonly squares: Float64Array;
  private readonly row: Float64Array;

  constructor(kernel: Kernel, values: Float64Array, count: number) {
    this.kernel = kernel;
    this.values = values;
    this.count = count;
    this.dimensions = count === 0 ? 0 : values.length / count;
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
    const diagonal = this.squares.slice();
    this.bend(diagonal, 0);
    return diagonal;
  }

  /** Each point's kernel with the one at `start` in `other`. The next call overwrites the result. */
  against(other: Float64Array, start: number): Float64Array {
    dotProducts(this.values, other, start, this.dimensions, this.row);
    this.bend(this.row, squaredLength(other, start, this.dimensions));
    return this.row;
  }

  /** Turns dot products into kernel values, by the thesis's table 2.1. */
  private bend(products: Float64Array, otherSquare: number): void {
    const { type, gamma, offset, degree } = this.kernel;
    const { count, squares } = this;
    if (type === 'rbf') {
      for (let i = 0; i < count; i++)
        products[i] = Math.exp(gamma * (2 * products[i] - squares[i] - otherSquare));
    } else if (type === 'sigmoid') {
      for (let i = 0; i < count; i++) products[i] = Math.tanh(gamma * products[i] + offset);
    } else if (type === 'polynomial') {
      for (let i = 0; i < count; i++) {
        const base = gamma * products[i] + offset;
        let power = base;
        for (let times = 1; times < degree; times++) power *= base;
        products[i] = power;
      }
    }
  }
}

function squaredLength(values: Float64Array, start: number, dimensions: number): number {
  let sum = 0;
  for (let d = start; d < start + dimensions; d++) sum += values[d] * values[d];
  return sum;
}

/** Four points at a time, so that the additions do not wait for each other. */
function dotProducts(
  points: Float64Array,
  other: Float64Array,
  start: number,
  size: number,
  out: Float64Array,
): void {
  let i = 0;
  for (; i + 4 <= out.length; i += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let e = 0;
    for (let d = 0, at = i * size; d < size; d++, at++) {
      const x = other[start + d];
      a += x * points[at];
      b += x * points[at + size];
      c += x * points[at + 2 * size];
      e += x * points[at + 3 * size];
    }
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = e;
  }
  for (; i < out.length; i++) {
    let sum = 0;
    for (let d = 0; d < size; d++) sum += other[start + d] * points[i * size + d];
    out[i] = sum;
  }
}
