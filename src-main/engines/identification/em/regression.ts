import { cholesky, solveFactored } from '../../numerics/cholesky.ts';

/** Weighted sums for least squares of several targets on the same features: the brackets of equations 5 and 6. */
export class Regression {
  count = 0;
  readonly #features: number;
  readonly #targets: number;
  /** The lower triangle of the products of the features and, after them, the targets. */
  readonly #sums: Float64Array;
  readonly #row: Float64Array;

  constructor(features: number, targets: number) {
    this.#features = features;
    this.#targets = targets;
    this.#row = new Float64Array(features + targets);
    this.#sums = new Float64Array(this.#row.length ** 2);
  }

  add(features: Float64Array, targets: Float64Array, weight = 1, firstTarget = 0): void {
    const [row, sums] = [this.#row, this.#sums];
    for (let k = 0; k < this.#features; k++) row[k] = features[k];
    for (let k = 0; k < this.#targets; k++) row[this.#features + k] = targets[firstTarget + k];
    for (let i = 0; i < row.length; i++) {
      const [scaled, at] = [weight * row[i], i * row.length];
      for (let j = 0; j <= i; j++) sums[at + j] += scaled * row[j];
    }
    this.count += weight;
  }

  /** For a row that is a mean: the covariance of its entries i and j, where j <= i and targets follow features. */
  addCovariance(i: number, j: number, covariance: number): void {
    this.#sums[i * this.#row.length + j] += covariance;
  }

  /** The Cholesky factor of the features' products, with `ridge` on their diagonal. */
  factor(ridge: number): Float64Array {
    const size = this.#features;
    const gram = new Float64Array(size * size).map((_, at) => this.#sum(Math.floor(at / size), at % size));
    for (let k = 0; k < size; k++) gram[k * (size + 1)] += ridge;
    cholesky(gram, size, gram);
    return gram;
  }

  /** A row of weights for each target. The ridge draws them towards `prior`, or zero. */
  solve(ridge: number, prior?: Float64Array, factor = this.factor(ridge)): Float64Array {
    const size = this.#features;
    const weights = new Float64Array(this.#targets * size).map(
      (_, at) => this.#sum(size + Math.floor(at / size), at % size) + ridge * (prior?.[at] ?? 0),
    );
    for (let r = 0; r < this.#targets; r++) solveFactored(factor, size, weights, r * size);
    return weights;
  }

  /** The covariance of what these weights leave unexplained. */
  residual(weights: Float64Array): Float64Array {
    const [size, targets] = [this.#features, this.#targets];
    const share = (r: number, k: number): number =>
      k < size ? -weights[r * size + k] : Number(k - size === r);
    return new Float64Array(targets * targets).map((_, at) => {
      let total = 0;
      for (let i = 0; i < size + targets; i++)
        for (let j = 0; j < size + targets; j++)
          total += share(Math.floor(at / targets), i) * this.#sum(i, j) * share(at % targets, j);
      return total / Math.max(this.count, 1);
    });
  }

  #sum(i: number, j: number): number {
    return this.#sums[Math.max(i, j) * this.#row.length + Math.min(i, j)];
  }
}
