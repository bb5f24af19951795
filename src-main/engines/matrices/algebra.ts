/** The operations that a matrix program is written in. It is written once, and compiled to suit its size. */
export interface Algebra<Matrix> {
  /** A row-major matrix in one of the program's arguments. */
  input(argument: number, rows: number, columns: number, at?: number): Matrix;
  /** The same for a symmetric matrix, of which it is enough to read half. */
  symmetric(argument: number, size: number, at?: number): Matrix;
  identity(size: number): Matrix;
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
}

/** Its results are written one after another. */
export type MatrixProgram = <Matrix>(algebra: Algebra<Matrix>) => Matrix[];
