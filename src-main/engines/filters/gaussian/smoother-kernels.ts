import type { CompiledKernel } from '../../expressions/compile.ts';
import { packedSize, type Algebra } from '../../matrices/algebra.ts';
import { compileProgram, keptBySize } from '../../matrices/compile-program.ts';
import { momentsSize } from '../filter.ts';
import { factorsAt } from './factored-belief.ts';

/**
 * Where the parts of a node's link lie. The filter left the node at `mean + L u`, with these `factors`. Given the next
 * node's sources, u is `shift + slope * (those)`, and has the `residual` covariance.
 */
export function linkLayout(n: number): Record<'shift' | 'slope' | 'factors' | 'residual' | 'size', number> {
  const factors = 2 * n + n * n;
  return {
    shift: n,
    slope: 2 * n,
    factors,
    residual: factors + packedSize(n),
    size: factors + 2 * packedSize(n),
  };
}

/** A smoothed node is its moments, and then its sources' mean and factors, and its own factors. */
export function smoothedLayout(
  n: number,
): Record<'sourceMean' | 'sourceFactors' | 'factors' | 'size', number> {
  const sourceMean = momentsSize(n);
  const factors = sourceMean + n + packedSize(n);
  return { sourceMean, sourceFactors: sourceMean + n, factors, size: factors + packedSize(n) };
}

export interface SmootherKernels {
  /** (belief, A, noise's factors) to the link, as it is if the next node has no measurements. */
  link: CompiledKernel;
  /** (link, the next node's source map) to the link's shift and slope. */
  follow: CompiledKernel;
  /** (link, smoothed next node) to the smoothed node. */
  smooth: CompiledKernel;
}

/** From a program's first three arguments, which are the belief, A and the noise's factors, and the next node's source map. */
export function linkOf<Matrix>(algebra: Algebra<Matrix>, n: number, sourceMap: Matrix[] = []): Matrix[] {
  const { input, factored, packed, identity, zeros, joined, part, times, added } = algebra;
  const [belief, noise] = [factored(0, n, factorsAt(n)), factored(2, n)];
  const ofNoise = {
    L: joined([
      [noise.L, zeros(n, n)],
      [zeros(n, n), identity(n)],
    ]),
    D: joined([[noise.D, zeros(1, n)]]),
  };
  // The first rows are rotated just as in the prediction, so both arrive at the same sources.
  const { L, D } = added(ofNoise, joined([[times(input(1, n, n), belief.L)], [identity(n)]]), belief.D);
  const residual = { L: part(L, n, n, n, n), D: part(D, 0, n, 1, n) };
  const slope = part(L, n, 0, n, n);
  const followed = sourceMap.length > 0 ? sourceMap.map((each) => times(slope, each)) : [zeros(n, 1), slope];
  return [input(0, n, 1), ...followed, packed(belief), packed(residual)];
}

function compileFor(n: number): SmootherKernels {
  const [link, next] = [linkLayout(n), smoothedLayout(n)];
  return {
    link: compileProgram(n, 3, (algebra) => linkOf(algebra, n)),
    follow: compileProgram(n, 2, ({ input, times }) => {
      const slope = input(0, n, n, link.slope);
      return [times(slope, input(1, n, 1)), times(slope, input(1, n, n, n))];
    }),
    smooth: compileProgram(n, 2, (algebra) => {
      const { input, factored, packed, transposed, plus, times, weighted, gram, added } = algebra;
      const [slope, { L }, residual] = [
        input(0, n, n, link.slope),
        factored(0, n, link.factors),
        factored(0, n, link.residual),
      ];
      const later = factored(1, n, next.sourceFactors);
      const sourceMean = plus(input(0, n, 1, link.shift), times(slope, input(1, n, 1, next.sourceMean)));
      const shared = times(slope, later.L);
      const sources = added(residual, shared, later.D);
      const own = { L: times(L, sources.L), D: sources.D };
      return [
        plus(input(0, n, 1), times(L, sourceMean)),
        gram(own.L, own.D),
        times(weighted(times(L, shared), later.D), transposed(factored(1, n, next.factors).L)),
        sourceMean,
        packed(sources),
        packed(own),
      ];
    }),
  };
}

export const smootherKernels = keptBySize(compileFor);
