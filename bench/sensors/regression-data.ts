import { createRandom } from '../../src-main/engines/numerics/random.ts';
import type { SvrSettings } from '../../src-main/engines/sensors/svr/train-svr.ts';

export interface RegressionData {
  /** Row-major. */
  rows: Float64Array;
  targets: Float64Array;
}

export const BENCH_ROWS = 10_000;
export const BENCH_INPUTS = 20;

/** LIBSVM's default gamma and epsilon, and Cherkassky and Ma's cost for a target of deviation 1. */
export const BENCH_SETTINGS: SvrSettings = {
  kernel: { type: 'rbf', gamma: 1 / BENCH_INPUTS, offset: 0, degree: 3 },
  cost: 3,
  epsilon: 0.1,
};

/** Standard normal inputs, at least five, and a noisy, nonlinear target of the first five. Its deviation is near 1. */
export function regressionData(count: number, inputs: number, seed: number): RegressionData {
  const random = createRandom(seed);
  const rows = Float64Array.from({ length: count * inputs }, () => random.normal());
  const targets = Float64Array.from({ length: count }, (_, i) => {
    const [a, b, c, d, e] = rows.subarray(i * inputs);
    return Math.sin(a) + 0.5 * b * c + 0.5 * Math.tanh(2 * d) + 0.3 * e + 0.3 * random.normal();
  });
  return { rows, targets };
}
