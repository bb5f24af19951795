import type { Diagnostics, Divergence } from '../../../../../src-shared/estimators/diagnostics.ts';
import { FilterDiagnosis } from '../../../../engines/filters/diagnostics/diagnose-filter.ts';
import type { Estimation } from '../../../../engines/filters/estimation.ts';

const ROWS = 400;
/** Time, NIS, count, log-likelihood and effective size. Each output's innovation and gate follow. */
const HEAD = 5;

/** The innovations of a deployed estimator's latest measured rows, on which its verdict rests. */
export class InnovationWindow {
  readonly #outputs: string[];
  readonly #width: number;
  /** Twice the window, so that it is moved down only now and then. */
  readonly #values: Float64Array;
  #end: number;

  constructor(outputs: string[], saved: Float64Array) {
    this.#outputs = outputs;
    this.#width = HEAD + 2 * outputs.length;
    this.#values = new Float64Array(2 * ROWS * this.#width);
    this.#values.set(saved);
    this.#end = saved.length;
  }

  get times(): Float64Array {
    return this.#window.filter((_, i) => i % this.#width === 0);
  }

  add({
    time,
    nis,
    count,
    logLikelihood,
    effectiveSize,
    standardised,
    gated,
  }: Estimation['innovation']): void {
    if (count === 0 && !gated.includes(1)) return;
    if (this.#end === this.#values.length) {
      this.#end /= 2;
      this.#values.copyWithin(0, this.#end);
    }
    this.#values.set([time, nis, count, logLikelihood, effectiveSize ?? NaN], this.#end);
    this.#values.set(standardised, this.#end + HEAD);
    this.#values.set(gated, this.#end + HEAD + standardised.length);
    this.#end += this.#width;
  }

  save(): Float64Array {
    return this.#window.slice();
  }

  diagnose(divergence: Divergence | null): Diagnostics {
    const diagnosis = new FilterDiagnosis(this.#outputs);
    const [window, outputs] = [this.#window, this.#outputs.length];
    for (let at = 0; at < window.length; at += this.#width) {
      const row = window.subarray(at, at + this.#width);
      const [time, nis, count, logLikelihood, effectiveSize] = row;
      const standardised = row.subarray(HEAD, HEAD + outputs);
      const gated = Uint8Array.from(row.subarray(HEAD + outputs));
      diagnosis.add({ time, nis, count, logLikelihood, effectiveSize, standardised, gated });
    }
    return diagnosis.result(divergence);
  }

  get #window(): Float64Array {
    return this.#values.subarray(Math.max(0, this.#end - ROWS * this.#width), this.#end);
  }
}
