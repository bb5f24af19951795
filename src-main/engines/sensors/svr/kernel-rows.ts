import { paddedLength, type Routines, type Workspace } from '../../simd/workspace.ts';
import { DECAY_RANGE, DECAY_STEPS, DECAYS } from './decay.ts';
import { applyKernel, type KernelPoints } from './kernel.ts';

/** Rows of the kernel matrix by SIMD, with the same bits as `KernelPoints.against`. */
export class KernelRows {
  private readonly all: KernelPoints;
  private readonly routines: Routines;
  private readonly decays: Float64Array;
  private readonly point: Float64Array;
  /** Of the chosen points. There is a column for each dimension. */
  private readonly columns: Float64Array;
  private readonly squares: Float64Array;
  private readonly products: Float64Array;
  private length = 0;

  static bytesFor({ count, dimensions }: KernelPoints): number {
    return 8 * (DECAYS.length + dimensions + (dimensions + 2) * paddedLength(count));
  }

  constructor(all: KernelPoints, workspace: Workspace) {
    const length = paddedLength(all.count);
    this.all = all;
    this.routines = workspace.routines;
    this.decays = workspace.doubles(DECAYS.length);
    this.decays.set(DECAYS);
    this.point = workspace.doubles(all.dimensions);
    this.columns = workspace.doubles(all.dimensions * length);
    this.squares = workspace.doubles(length);
    this.products = workspace.doubles(length);
  }

  /** Sets the points that a row runs over. */
  choose(indexes: Int32Array): void {
    const { values, squares, dimensions } = this.all;
    const length = (this.length = paddedLength(indexes.length));
    for (let k = 0; k < length; k++) {
      // The first point also serves as padding.
      const index = indexes[k % indexes.length];
      this.squares[k] = squares[index];
      for (let d = 0; d < dimensions; d++) this.columns[d * length + k] = values[index * dimensions + d];
    }
  }

  /** Writes the chosen points' kernels with the point at `index`. The `row` is in the workspace, and padded. */
  write(index: number, row: Float32Array): void {
    const { values, squares, dimensions } = this.all;
    this.against(values, index * dimensions, squares[index], row);
  }

  /** The same for any point, given its squared length. Also returns them in double precision, until the next call. */
  against(other: Float64Array, start: number, square: number, row: Float32Array): Float64Array {
    const { routines, point, columns, products, length } = this;
    const { kernel, dimensions } = this.all;
    for (let d = 0; d < dimensions; d++) point[d] = other[start + d];
    routines.weightedSum(products.byteOffset, columns.byteOffset, point.byteOffset, dimensions, length);
    if (kernel.type !== 'rbf') {
      row.set(applyKernel(kernel, products.subarray(0, length)));
      return products;
    }
    routines.rbfRow(
      row.byteOffset,
      products.byteOffset,
      this.squares.byteOffset,
      length,
      square,
      kernel.gamma,
      this.decays.byteOffset,
      DECAY_STEPS,
      DECAY_RANGE,
    );
    return products;
  }
}
