import type { CompiledKernel } from '../../expressions/compile.ts';
import type { MatrixProgram } from '../../matrices/algebra.ts';
import { compileProgram, keptBySize } from '../../matrices/compile-program.ts';
import { factorsAt } from './factored-belief.ts';
import { correction, predictedFactors } from './ud-steps.ts';

/** A belief is a `FactoredBelief`'s values, and its spread is all of them but the mean. */
export interface KalmanKernels {
  /** A covariance of the states, or of the outputs, to its packed factors. */
  factorStates: CompiledKernel;
  factorOutputs: CompiledKernel;
  /** (belief, A, noise's factors) to the next spread. */
  propagate: CompiledKernel;
  /** (belief, H, R) to the outputs' covariance. */
  project: CompiledKernel;
  /** (belief, H, R's factors, innovation) to the corrected belief, its NIS and variances, and a smoother's source map. */
  correct: CompiledKernel;
}

function compileFor(n: number, m: number, smooths: boolean): KalmanKernels {
  const compile = (count: number, program: MatrixProgram): CompiledKernel =>
    compileProgram(Math.max(n, m), count, program);
  const factor = (size: number): CompiledKernel =>
    compile(1, ({ symmetric, decomposed, packed }) => [packed(decomposed(symmetric(0, size)))]);
  return {
    factorStates: factor(n),
    factorOutputs: factor(m),
    propagate: compile(3, (algebra) => {
      const { input, factored, gram, packed } = algebra;
      const next = predictedFactors(algebra, factored(0, n, factorsAt(n)), input(1, n, n), factored(2, n));
      return [gram(next.L, next.D), packed(next)];
    }),
    project: compile(3, ({ input, symmetric, factored, plus, times, gram }) => {
      const { L, D } = factored(0, n, factorsAt(n));
      return [plus(gram(times(input(1, m, n), L), D), symmetric(2, m))];
    }),
    correct: compile(4, (algebra) => {
      const { input, factored, plus, gram, packed } = algebra;
      const measurement = { H: input(1, m, n), noise: factored(2, m), innovation: input(3, m, 1) };
      const after = correction(
        algebra,
        { n, m, cases: 1, smooths },
        factored(0, n, factorsAt(n)),
        measurement,
      );
      const belief = [plus(input(0, n, 1), after.shift), gram(after.L, after.D), packed(after)];
      return [...belief, after.nis, after.variances, ...after.sourceMap];
    }),
  };
}

export const kalmanKernels = keptBySize(compileFor);
