/** A covariance as L diag(D) L', with L unit lower triangular and D a row. */
export interface Factored<Matrix> {
  L: Matrix;
  D: Matrix;
}

/** How many numbers hold a factored covariance: L's lower triangle row by row, with D in place of its ones. */
export const packedSize = (size: number): number => (size * (size + 1)) / 2;

/** A variance under this counts as none, since its reciprocal would overflow. */
export const LEAST_VARIANCE = 1e-290;

/** The operations that a matrix program is written in. It is written once, and compiled to suit its size. */
export interface Algebra<Matrix> {
  /** A row-major matrix in one of the program's arguments. */
  input(argument: number, rows: number, columns: number, at?: number): Matrix;
  /** The same for a symmetric matrix, of which it is enough to read half. */
  symmetric(argument: number, size: number, at?: number): Matrix;
  factored(argument: number, size: number, at?: number): Factored<Matrix>;
  /** As one row, which `factored` reads. */
  packed(a: Factored<Matrix>): Matrix;
  identity(size: number): Matrix;
  zeros(rows: number, columns: number): Matrix;
  /** From rows of blocks. */
  joined(blocks: Matrix[][]): Matrix;
  part(a: Matrix, row: number, column: number, rows: number, columns: number): Matrix;
  transposed(a: Matrix): Matrix;
  plus(a: Matrix, b: Matrix): Matrix;
  minus(a: Matrix, b: Matrix): Matrix;
  times(a: Matrix, b: Matrix): Matrix;
  /** A B A' for a symmetric B. The result is symmetric to the last bit. */
  sandwich(a: Matrix, b: Matrix): Matrix;
  /** The lower Cholesky factor, with a zero column for a direction that has no variance. */
  factor(a: Matrix): Matrix;
  /** A (L L')^-1 */
  over(a: Matrix, factor: Matrix): Matrix;
  /** A diag(weights) */
  weighted(a: Matrix, weights: Matrix): Matrix;
  /** A diag(weights) A' */
  gram(a: Matrix, weights: Matrix): Matrix;
  /** L^-1 B, for a unit lower triangular L. */
  solved(L: Matrix, b: Matrix): Matrix;
  /** The factors of a symmetric matrix. */
  decomposed(a: Matrix): Factored<Matrix>;
  /**
   * The factors of `before` plus `gram(columns, weights)`, which is never formed: Gentleman's Givens rotations without
   * square roots, from the last column to the first.
   */
  added(before: Factored<Matrix>, columns: Matrix, weights: Matrix): Factored<Matrix>;
  /**
   * Bierman's update. `L` maps independent sources of variances `D` to some quantities, and `slope` maps them to one
   * measurement with that `noise`. Gives the same for what is still uncertain after it, each quantity's gain, and the
   * innovation's variance and its reciprocal.
   */
  updated(
    before: Factored<Matrix>,
    slope: Matrix,
    noise: Matrix,
  ): Factored<Matrix> & Record<'gain' | 'variance' | 'precision', Matrix>;
}

/** Its results are written one after another. */
export type MatrixProgram = <Matrix>(algebra: Algebra<Matrix>) => Matrix[];
