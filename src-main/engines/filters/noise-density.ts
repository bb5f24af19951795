import type { Noise } from '../models/model.ts';
import { cholesky, solveLower } from '../numerics/cholesky.ts';
import { LOG_TWO_PI } from './filter.ts';

/** The density of a noise in some of its entries. */
export class NoiseDensity {
  /** The entries that count. */
  readonly entries: number[] = [];
  /** False where some direction has no variance, and so no density. */
  isDefinite = true;
  /** The squared, standardised length of the last residual, under the last component. */
  squaredDistance = 0;
  readonly #size: number;
  readonly #components: (Noise['components'][number] & { factor: Float64Array; logScale: number })[];
  readonly #residual: Float64Array;
  #steps = 1;

  constructor(components: Noise['components']) {
    const size = (this.#size = components[0].mean.length);
    this.#components = components.map((component) => ({
      ...component,
      factor: new Float64Array(size * size),
      logScale: 0,
    }));
    this.#residual = new Float64Array(size);
  }

  /** Keeps the entries at which `values` has a number, for noise over so many steps. Call it again when the noise changes. */
  focus(values: Float64Array, steps = 1): void {
    const { entries } = this;
    entries.length = 0;
    for (let i = 0; i < this.#size; i++) if (!Number.isNaN(values[i])) entries.push(i);
    const count = entries.length;
    this.#steps = steps;
    this.isDefinite = true;
    for (const component of this.#components) {
      const { factor, covariance, weight } = component;
      for (let i = 0; i < count; i++)
        for (let j = 0; j <= i; j++)
          factor[i * count + j] = steps * covariance[entries[i] * this.#size + entries[j]];
      if (!cholesky(factor, count, factor)) this.isDefinite = false;
      component.logScale = Math.log(weight) - 0.5 * count * LOG_TWO_PI;
      for (let i = 0; i < count; i++) component.logScale -= Math.log(factor[i * count + i]);
    }
  }

  /** The logarithm of the density of value - centre. */
  logAt(values: Float64Array, valueAt: number, centres: Float64Array, centreAt: number): number {
    const { entries } = this;
    const residual = this.#residual;
    let total = -Infinity;
    for (let c = 0; c < this.#components.length; c++) {
      const { mean, factor, logScale } = this.#components[c];
      for (let i = 0; i < entries.length; i++) {
        const entry = entries[i];
        residual[i] = values[valueAt + entry] - centres[centreAt + entry] - this.#steps * mean[entry];
      }
      solveLower(factor, entries.length, residual);
      let square = 0;
      for (let i = 0; i < entries.length; i++) square += residual[i] * residual[i];
      this.squaredDistance = square;
      const log = logScale - 0.5 * square;
      total = c === 0 ? log : Math.max(total, log) + Math.log1p(Math.exp(-Math.abs(total - log)));
    }
    return total;
  }
}
