import { compileKernel, type CompiledKernel } from '../expressions/compile.ts';
import type { NodeId } from '../expressions/graph-node.ts';
import { ExpressionGraph } from '../expressions/graph.ts';
import { LOST_PIVOT } from '../numerics/cholesky.ts';
import { indexes } from '../numerics/sequences.ts';
import { LEAST_VARIANCE, packedSize, type Algebra, type Factored, type MatrixProgram } from './algebra.ts';

type Matrix = NodeId[][];

const build = (rows: number, columns: number, entry: (i: number, j: number) => NodeId): Matrix =>
  indexes(0, rows).map((i) => indexes(0, columns).map((j) => entry(i, j)));

export function algebraOn(graph: ExpressionGraph): Algebra<Matrix> {
  const { zero, one } = graph;
  const apply = graph.apply.bind(graph);
  const dot = (a: NodeId[], b: NodeId[]): NodeId =>
    a.reduce((sum, entry, k) => apply('+', sum, apply('*', entry, b[k])), zero);
  const transposed = (a: Matrix): Matrix => build(a[0].length, a.length, (i, j) => a[j][i]);
  const times = (a: Matrix, b: Matrix): Matrix =>
    a.map((row) => transposed(b).map((column) => dot(row, column)));
  const inverseOf = (pivot: NodeId): NodeId =>
    apply('if', apply('<', zero, pivot), apply('/', one, pivot), zero);
  const hasVariance = (variance: NodeId): NodeId => apply('<', graph.constant(LEAST_VARIANCE), variance);
  const precisionOf = (variance: NodeId): NodeId =>
    apply('if', hasVariance(variance), apply('/', one, variance), zero);
  const scaled = (row: NodeId[], weights: NodeId[]): NodeId[] =>
    row.map((entry, k) => apply('*', entry, weights[k]));
  const unitLower = (size: number, entry: (i: number, j: number) => NodeId): Matrix =>
    build(size, size, (i, j) => (j < i ? entry(i, j) : i === j ? one : zero));
  const less = (a: NodeId[], by: NodeId, b: NodeId[]): NodeId[] =>
    a.map((entry, k) => apply('-', entry, apply('*', by, b[k])));

  function decomposed(a: Matrix): Factored<Matrix> {
    const [rest, lower, D] = [[...a], a.map((): NodeId[] => []), [] as NodeId[]];
    a.forEach((entries, j) => {
      const isLost = apply(
        '<=',
        rest[j][j],
        apply('*', graph.constant(LOST_PIVOT), apply('abs', entries[j])),
      );
      D.push(apply('if', isLost, zero, rest[j][j]));
      const column = rest.map((row) => row[j]);
      for (let i = j + 1; i < a.length; i++) {
        lower[i].push(apply('*', column[i], precisionOf(D[j])));
        rest[i] = less(rest[i], lower[i][j], column);
      }
    });
    return { L: unitLower(a.length, (i, j) => lower[i][j]), D: [D] };
  }

  const added: Algebra<Matrix>['added'] = ({ L, D: [before] }, a, [weights]) => {
    const [lower, D] = [transposed(L), [...before]];
    for (let k = weights.length - 1; k >= 0; k--) {
      let [rest, weight] = [a.map((row) => row[k]), weights[k]];
      for (let j = 0; j < D.length && weight !== zero; j++) {
        if (rest[j] === zero) continue;
        // A source that had no variance takes all that is left.
        if (D[j] === zero && rest[j] === one) {
          [lower[j], D[j], weight] = [rest, weight, zero];
          continue;
        }
        const [column, entries, covariance] = [lower[j], rest, apply('*', weight, rest[j])];
        const variance = apply('+', D[j], apply('*', covariance, rest[j]));
        const kept = apply('if', hasVariance(variance), apply('/', D[j], variance), one);
        const gain = apply('if', hasVariance(variance), apply('/', covariance, variance), zero);
        lower[j] = column.map((entry, i) => dot([kept, gain], [entry, entries[i]]));
        [rest, D[j], weight] = [less(entries, entries[j], column), variance, apply('*', weight, kept)];
      }
    }
    return { L: unitLower(D.length, (i, j) => lower[j][i]), D: [D] };
  };

  const updated: Algebra<Matrix>['updated'] = ({ L, D: [before] }, [slope], [[noise]]) => {
    const [columns, D] = [transposed(L), [...before]];
    let [variance, gain] = [noise, L.map(() => zero)];
    for (let j = D.length - 1; j >= 0; j--) {
      const [column, earlier, covariance] = [columns[j], variance, apply('*', D[j], slope[j])];
      variance = apply('+', earlier, apply('*', covariance, slope[j]));
      columns[j] = less(column, apply('*', slope[j], precisionOf(earlier)), gain);
      gain = gain.map((entry, i) => apply('+', entry, apply('*', column[i], covariance)));
      D[j] = apply(
        '*',
        D[j],
        apply('if', hasVariance(variance), apply('*', earlier, precisionOf(variance)), one),
      );
    }
    const precision = precisionOf(variance);
    return {
      L: transposed(columns),
      D: [D],
      gain: gain.map((entry) => [apply('*', entry, precision)]),
      variance: [[variance]],
      precision: [[precision]],
    };
  };

  return {
    decomposed,
    added,
    updated,
    factored(argument, size, at = 0) {
      const entry = (i: number, j: number): NodeId => graph.variable(argument, at + packedSize(i) + j);
      return { L: unitLower(size, entry), D: build(1, size, (_, i) => entry(i, i)) };
    },
    packed: ({ L, D: [D] }) => [L.flatMap((row, i) => [...row.slice(0, i), D[i]])],
    zeros: (rows, columns) => build(rows, columns, () => zero),
    joined: (blocks) => blocks.flatMap((row) => row[0].map((_, i) => row.flatMap((block) => block[i]))),
    part: (a, row, column, rows, columns) => build(rows, columns, (i, j) => a[row + i][column + j]),
    weighted: (a, [weights]) => a.map((row) => scaled(row, weights)),
    gram: (a, [weights]) =>
      build(a.length, a.length, (i, j) => dot(a[Math.max(i, j)], scaled(a[Math.min(i, j)], weights))),
    solved: (L, b) =>
      b.reduce(
        (done: Matrix, row, i) => [
          ...done,
          done.reduce((rest, earlier, j) => less(rest, L[i][j], earlier), row),
        ],
        [],
      ),
    input: (argument, rows, columns, at = 0) =>
      build(rows, columns, (i, j) => graph.variable(argument, at + i * columns + j)),
    symmetric: (argument, size, at = 0) =>
      build(size, size, (i, j) => graph.variable(argument, at + Math.max(i, j) * size + Math.min(i, j))),
    identity: (size) => build(size, size, (i, j) => (i === j ? one : zero)),
    transposed,
    plus: (a, b) => a.map((row, i) => row.map((entry, j) => apply('+', entry, b[i][j]))),
    minus: (a, b) => a.map((row, i) => row.map((entry, j) => apply('-', entry, b[i][j]))),
    times,
    sandwich(a, b) {
      const half = times(a, b);
      return build(a.length, a.length, (i, j) => dot(half[Math.max(i, j)], a[Math.min(i, j)]));
    },
    factor(a) {
      const lower: Matrix = [];
      a.forEach((entries, i) => {
        const row: NodeId[] = [];
        for (let j = 0; j < i; j++)
          row.push(apply('*', apply('-', entries[j], dot(row, lower[j])), inverseOf(lower[j][j])));
        const rest = apply('-', entries[i], dot(row, row));
        const isLeft = apply('<', apply('*', graph.constant(LOST_PIVOT), apply('abs', entries[i])), rest);
        lower.push([
          ...row,
          apply('if', isLeft, apply('sqrt', rest), zero),
          ...entries.slice(i + 1).fill(zero),
        ]);
      });
      return lower;
    },
    over(a, lower) {
      const upper = transposed(lower);
      return a.map((entries) => {
        const forward: NodeId[] = [];
        lower.forEach((row, i) =>
          forward.push(apply('*', apply('-', entries[i], dot(forward, row)), inverseOf(row[i]))),
        );
        const back: NodeId[] = [];
        for (let i = lower.length - 1; i >= 0; i--)
          back.unshift(
            apply('*', apply('-', forward[i], dot(back, upper[i].slice(i + 1))), inverseOf(lower[i][i])),
          );
        return back;
      });
    },
  };
}

/** Straight-line code, with every entry in a variable of its own. */
export function unrolled(program: MatrixProgram, argumentCount: number): CompiledKernel {
  const graph = new ExpressionGraph();
  return compileKernel(graph, program(algebraOn(graph)).flat(2), argumentCount);
}
