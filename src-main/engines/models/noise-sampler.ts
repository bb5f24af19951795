import { cholesky } from '../numerics/cholesky.ts';
import type { RandomStream } from '../numerics/random-stream.ts';
import type { Noise } from './model.ts';

export class NoiseSampler {
  readonly #components: { weight: number; mean: Float64Array; factor: Float64Array; isDiagonal: boolean }[];
  readonly #draws: Float64Array;

  constructor({ components, mean: { length: size } }: Noise) {
    this.#draws = new Float64Array(size);
    this.#components = components.map(({ weight, mean, covariance }) => {
      const factor = new Float64Array(size * size);
      cholesky(covariance, size, factor);
      return {
        weight,
        mean,
        factor,
        isDiagonal: factor.every((value, at) => value === 0 || at % (size + 1) === 0),
      };
    });
  }

  /** Adds a draw to `target`, from `at` on. Its mean and its covariance both scale with `steps`. */
  add(target: Float64Array, at: number, steps: number, stream: RandomStream): void {
    const components = this.#components;
    let chosen = 0;
    for (let rest = components.length > 1 ? stream.uniform() : 0; chosen + 1 < components.length; chosen++) {
      if ((rest -= components[chosen].weight) < 0) break;
    }
    const { mean, factor, isDiagonal } = components[chosen];
    const draws = this.#draws;
    const size = draws.length;
    const scale = Math.sqrt(steps);
    for (let i = 0; i < size; i++) {
      draws[i] = factor[i * size + i] > 0 ? stream.normal() : 0;
      let total = 0;
      for (let j = isDiagonal ? i : 0; j <= i; j++) total += factor[i * size + j] * draws[j];
      target[at + i] += steps * mean[i] + scale * total;
    }
  }
}
