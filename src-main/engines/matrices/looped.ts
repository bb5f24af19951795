import type { CompiledKernel } from '../expressions/compile.ts';
import { cholesky, solveFactored } from '../numerics/cholesky.ts';
import { packedSize, type Algebra, type Factored, type MatrixProgram } from './algebra.ts';
import { addColumns, decompose, gram, update, usedLength, type Matrix } from './ud-loops.ts';

type Step = (arrays: Float64Array[]) => void;

function multiply(a: Matrix, b: Matrix, out: Float64Array): void {
  const { rows, columns: inner } = a;
  const { columns } = b;
  out.fill(0);
  for (let k = 0; k < inner; k++) {
    const used = usedLength(b.values, k * columns, columns);
    for (let i = 0; i < rows; i++) {
      const by = a.values[i * inner + k];
      if (by !== 0) for (let j = 0; j < used; j++) out[i * columns + j] += by * b.values[k * columns + j];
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
  const zeros = (rows: number, columns: number): Matrix => ({
    rows,
    columns,
    values: new Float64Array(rows * columns),
  });
  const identity = (size: number): Matrix => ({
    ...zeros(size, size),
    values: new Float64Array(size * size).map((_, at) => Number(at % (size + 1) === 0)),
  });
  /** `fill` writes D, and L under its diagonal. */
  const factors = (
    size: number,
    fill: (out: Factored<Float64Array>, arrays: Float64Array[]) => void,
  ): Factored<Matrix> => {
    const [L, D] = [identity(size), zeros(1, size)];
    const out = { L: L.values, D: D.values };
    steps.push((arrays) => fill(out, arrays));
    return { L, D };
  };
  return {
    input,
    zeros,
    identity,
    factored: (argument, size, at = 0) =>
      factors(size, ({ L, D }, arrays) => {
        const from = arrays[argument];
        for (let i = 0, k = at; i < size; D[i++] = from[k++])
          for (let j = 0; j < i; j++) L[i * size + j] = from[k++];
      }),
    packed: ({ L: { rows, values: L }, D: { values: D } }) =>
      result(1, packedSize(rows), (out) => {
        for (let i = 0, k = 0; i < rows; out[k++] = D[i++])
          for (let j = 0; j < i; j++) out[k++] = L[i * rows + j];
      }),
    joined(blocks) {
      const width = blocks[0].reduce((sum, { columns }) => sum + columns, 0);
      return result(
        blocks.reduce((sum, [{ rows }]) => sum + rows, 0),
        width,
        (out) => {
          let at = 0;
          for (const row of blocks)
            for (let i = 0; i < row[0].rows; i++)
              for (const { columns, values } of row)
                for (let j = 0; j < columns; j++) out[at++] = values[i * columns + j];
        },
      );
    },
    part: ({ columns: width, values }, row, column, rows, columns) =>
      result(rows, columns, (out) => {
        for (let i = 0; i < rows; i++)
          for (let j = 0; j < columns; j++) out[i * columns + j] = values[(row + i) * width + column + j];
      }),
    weighted: ({ rows, columns, values }, weights) =>
      result(rows, columns, (out) => {
        for (let at = 0; at < out.length; at++) out[at] = values[at] * weights.values[at % columns];
      }),
    gram(a, weights) {
      const row = new Float64Array(a.columns);
      return result(a.rows, a.rows, (out) => gram(a, weights.values, row, out));
    },
    solved: (L, { rows, columns, values }) =>
      result(rows, columns, (out) => {
        out.set(values);
        for (let i = 0; i < rows; i++)
          for (let k = 0; k < i; k++) {
            const by = L.values[i * rows + k];
            if (by !== 0) for (let j = 0; j < columns; j++) out[i * columns + j] -= by * out[k * columns + j];
          }
      }),
    decomposed: (a) => factors(a.rows, (out) => decompose(a, out)),
    added(before, columns, weights) {
      const rest = new Float64Array(columns.rows);
      return factors(columns.rows, (out) => {
        out.L.set(before.L.values);
        out.D.set(before.D.values);
        addColumns(out, columns, weights.values, rest);
      });
    },
    updated(before, slope, noise) {
      const { rows, columns } = before.L;
      const after = {
        L: zeros(rows, columns),
        D: zeros(1, columns),
        gain: zeros(rows, 1),
        variance: zeros(1, 1),
        precision: zeros(1, 1),
      };
      const scratch = new Float64Array(2 * columns);
      steps.push(() => update(before, slope.values, noise.values[0], scratch, after));
      return after;
    },
    symmetric: (argument, size, at) => input(argument, size, size, at),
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
