import type { CompiledKernel } from '../expressions/compile.ts';
import { cholesky, solveFactored } from '../numerics/cholesky.ts';
import type { Algebra, MatrixProgram } from './algebra.ts';

interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

type Step = (arrays: Float64Array[]) => void;

function multiply(a: Matrix, b: Matrix, out: Float64Array): void {
  const { rows, columns: inner } = a;
  const { columns } = b;
  out.fill(0);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const by = a.values[i * inner + k];
      if (by !== 0) for (let j = 0; j < columns; j++) out[i * columns + j] += by * b.values[k * columns + j];
    }
  }
}

/** A B', which the caller knows to be symmetric. */
function symmetricProduct(a: Matrix, b: Matrix, out: Float64Array): void {
  const { rows, columns } = a;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = 0; k < columns; k++) total += a.values[i * columns + k] * b.values[j * columns + k];
      out[i * rows + j] = out[j * rows + i] = total;
    }
  }
}

function algebraOn(steps: Step[]): Algebra<Matrix> {
  const result = (
    rows: number,
    columns: number,
    fill: (out: Float64Array, arrays: Float64Array[]) => void,
  ): Matrix => {
    const values = new Float64Array(rows * columns);
    steps.push((arrays) => fill(values, arrays));
    return { rows, columns, values };
  };
  const combined = (a: Matrix, b: Matrix, sign: number): Matrix =>
    result(a.rows, a.columns, (out) => {
      for (let k = 0; k < out.length; k++) out[k] = a.values[k] + sign * b.values[k];
    });
  const times = (a: Matrix, b: Matrix): Matrix => result(a.rows, b.columns, (out) => multiply(a, b, out));
  const input = (argument: number, rows: number, columns: number, at = 0): Matrix =>
    result(rows, columns, (out, arrays) => {
      for (let k = 0; k < out.length; k++) out[k] = arrays[argument][at + k];
    });
  return {
    input,
    symmetric: (argument, size, at) => input(argument, size, size, at),
    identity: (size) => ({
      rows: size,
      columns: size,
      values: new Float64Array(size * size).map((_, at) => Number(at % (size + 1) === 0)),
    }),
    transposed: ({ rows, columns, values }) =>
      result(columns, rows, (out) => {
        for (let i = 0; i < rows; i++)
          for (let j = 0; j < columns; j++) out[j * rows + i] = values[i * columns + j];
      }),
    plus: (a, b) => combined(a, b, 1),
    minus: (a, b) => combined(a, b, -1),
    times,
    sandwich(a, b) {
      const half = times(a, b);
      return result(a.rows, a.rows, (out) => symmetricProduct(half, a, out));
    },
    factor: (a) => result(a.rows, a.rows, (out) => cholesky(a.values, a.rows, out)),
    over: (a, factor) =>
      result(a.rows, a.columns, (out) => {
        out.set(a.values);
        for (let i = 0; i < a.rows; i++) solveFactored(factor.values, a.columns, out, i * a.columns);
      }),
  };
}

/** Plain loops over buffers that are made once. */
export function looped(program: MatrixProgram, argumentCount: number): CompiledKernel {
  const steps: Step[] = [];
  const results = program(algebraOn(steps));
  return (...arrays) => {
    for (const step of steps) step(arrays);
    let at = 0;
    for (const { values } of results) {
      arrays[argumentCount].set(values, at);
      at += values.length;
    }
  };
}
