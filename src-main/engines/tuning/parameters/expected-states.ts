import { copy, keepInBounds, momentsSize } from '../../filters/filter.ts';
import type { Model } from '../../models/model.ts';
import { cholesky, solveLower } from '../../numerics/cholesky.ts';
import type { SmoothedRun } from '../em/smoothed-run.ts';

/** Paths share ancestors, so more than this many add little to an M step. */
const MOST_PATHS = 30;

/** Equally weighted states at a node, each with the next state that goes with it: the expectation of equation 5.16. */
export class ExpectedStates {
  readonly count: number;
  readonly #model: Model;
  readonly #run: SmoothedRun;
  readonly #factor: Float64Array;
  readonly #response: Float64Array;

  constructor(model: Model, run: SmoothedRun) {
    const n = model.states.length;
    this.#model = model;
    this.#run = run;
    this.count = run.path.draws ? Math.min(run.path.draws.count, MOST_PATHS) : 2 * n;
    this.#factor = new Float64Array(n * n);
    this.#response = new Float64Array(n * n);
  }

  /** Writes `count` states into `now`, and into `next` if it is given, both from `at` on. */
  write(node: number, at: number, now: Float64Array, next?: Float64Array): void {
    const { draws } = this.#run.path;
    const n = this.#model.states.length;
    if (!draws) return this.#writeSigmaPoints(node, at, now, next);
    for (let j = 0; j < this.count; j++) {
      const from = (node * draws.count + Math.floor((j * draws.count) / this.count)) * n;
      copy(draws.states, now, n, from, at + j * n);
      if (next) copy(draws.states, next, n, from + draws.count * n, at + j * n);
    }
  }

  /** The thesis draws from the smoothed Gaussians. Sigma points do as well without the noise; and of the next state only its mean matters. */
  #writeSigmaPoints(node: number, at: number, now: Float64Array, next?: Float64Array): void {
    const { moments } = this.#run.path;
    const [factor, response] = [this.#factor, this.#response];
    const n = this.#model.states.length;
    const start = node * momentsSize(n);
    copy(moments, factor, n * n, start + n);
    cholesky(factor, n, factor);
    for (let i = 0; next && i < n; i++) {
      for (let k = 0; k < n; k++) response[i * n + k] = moments[start + n + n * n + k * n + i];
      solveLower(factor, n, response, i * n);
    }
    for (let j = 0; j < 2 * n; j++) {
      const reach = j < n ? Math.sqrt(n) : -Math.sqrt(n);
      for (let i = 0; i < n; i++) {
        now[at + j * n + i] = moments[start + i] + reach * factor[i * n + (j % n)];
        if (next)
          next[at + j * n + i] = moments[start + momentsSize(n) + i] + reach * response[i * n + (j % n)];
      }
      keepInBounds(this.#model, now, at + j * n);
    }
  }
}
