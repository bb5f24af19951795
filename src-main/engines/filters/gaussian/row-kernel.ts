import { compileJointKernel, type CompiledKernel } from '../../expressions/compile.ts';
import type { NodeId } from '../../expressions/graph-node.ts';
import { ExpressionGraph } from '../../expressions/graph.ts';
import { keptBySize } from '../../matrices/compile-program.ts';
import { algebraOn } from '../../matrices/unrolled.ts';
import { LOG_TWO_PI } from '../filter.ts';
import { factorsAt } from './factored-belief.ts';
import { linkOf } from './smoother-kernels.ts';
import { correction, predictedFactors } from './ud-steps.ts';

/** Where a row's figures lie among the kernel's `totals`. `size` adds up every belief's squared means and variances. */
export const TOTALS = { nis: 0, count: 1, logLikelihood: 2, size: 3 };

function compileFor(n: number, m: number, smooths: boolean): CompiledKernel {
  const graph = new ExpressionGraph();
  const { zero, one } = graph;
  const apply = graph.apply.bind(graph);
  const algebra = algebraOn(graph);
  const { input, symmetric, factored, packed, decomposed, plus, times, gram } = algebra;
  const sum = (terms: NodeId[]): NodeId => terms.reduce((a, b) => apply('+', a, b), zero);
  const diagonal = (matrix: NodeId[][]): NodeId[] => matrix.map((row, i) => row[i]);

  const [x, H, R, [expected], [measured]] = [
    input(3, n, 1),
    input(4, m, n),
    symmetric(5, m),
    input(6, 1, m),
    input(7, 1, m),
  ];
  const prior = predictedFactors(algebra, factored(0, n, factorsAt(n)), input(1, n, n), factored(2, n));
  const S = plus(gram(times(H, prior.L), prior.D), R);

  // An output that was not measured gets a variance of 1 and no covariance with anything, so its gain is 0.
  const isMeasured = measured.map((value) => apply('==', value, value));
  const ifMeasured = (i: number, value: NodeId, otherwise = zero): NodeId =>
    apply('if', isMeasured[i], value, otherwise);
  const errors = measured.map((value, i) => apply('-', value, expected[i]));
  const after = correction(algebra, { n, m, cases: 1, smooths }, prior, {
    H: H.map((row, i) => row.map((entry) => apply('*', isMeasured[i], entry))),
    noise: decomposed(
      R.map((row, i) =>
        row.map((entry, j) => (i === j ? ifMeasured(i, entry, one) : ifMeasured(i, ifMeasured(j, entry)))),
      ),
    ),
    innovation: errors.map((error, i) => [ifMeasured(i, error)]),
  });
  const [mean, covariance, [[nis]]] = [plus(x, after.shift), gram(after.L, after.D), after.nis];

  const link = smooths ? linkOf(algebra, n, after.sourceMap) : [];

  const count = sum(isMeasured);
  const logDeterminant = apply(
    'log',
    after.variances[0].reduce((a, b) => apply('*', a, b)),
  );
  const misfit = sum([apply('*', count, graph.constant(LOG_TWO_PI)), nis, logDeterminant]);
  const squares = [...x.flat(), ...expected, ...mean.flat()].map((value) => apply('*', value, value));
  const size = sum([...squares, ...prior.D[0], ...[S, covariance].flatMap(diagonal)]);
  return compileJointKernel(
    graph,
    [
      link.flat(2),
      S.flat(),
      [mean, covariance, packed(after)].flat(2),
      diagonal(covariance).map((variance) => apply('sqrt', variance)),
      errors.map((error, i) => apply('/', error, apply('sqrt', S[i][i]))),
      [nis, count, apply('*', graph.constant(-0.5), misfit), size],
    ],
    8,
  );
}

/**
 * From (last belief, A, Q's factors, predicted mean, H, R, expected outputs, measured) to a smoother's link, the
 * outputs' covariance, the corrected belief, its deviations, the standardised innovations and the totals.
 */
export const rowKernel = keptBySize(compileFor);
