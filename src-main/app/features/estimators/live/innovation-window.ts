import type { Diagnostics, Divergence } from '../../../../../src-shared/estimators/diagnostics.ts';
import { FilterDiagnosis } from '../../../../engines/filters/diagnostics/diagnose-filter.ts';
import type { MeterReport } from '../../../../engines/filters/diagnostics/meters/meter-verdict.ts';
import type { Estimation } from '../../../../engines/filters/estimation.ts';

const ROWS = 400;
/** A rare output, such as a lab's, keeps this many of its own values, however many rows back they lie. */
const OWN_VALUES = 40;
/** Time, NIS, count, log-likelihood and effective size. Each output's innovation and gate follow. */
const HEAD = 5;

/** The innovations of a deployed estimator's latest measured rows, and each output's latest, on which its verdict rests. */
export class InnovationWindow {
  readonly #outputs: string[];
  readonly #width: number;
  /** Twice the window, so that it is thinned only now and then. */
  readonly #values: Float64Array;
  #end: number;

  constructor(outputs: string[], saved: Float64Array) {
    this.#outputs = outputs;
    this.#width = HEAD + 2 * outputs.length;
    this.#values = new Float64Array(2 * (ROWS + OWN_VALUES * outputs.length) * this.#width);
    this.#values.set(saved);
    this.#end = saved.length;
  }

  get times(): Float64Array {
    const latest = this.#values.subarray(Math.max(0, this.#end - ROWS * this.#width), this.#end);
    return latest.filter((_, i) => i % this.#width === 0);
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
      const kept = this.save();
      this.#values.set(kept);
      this.#end = kept.length;
    }
    this.#values.set([time, nis, count, logLikelihood, effectiveSize ?? NaN], this.#end);
    this.#values.set(standardised, this.#end + HEAD);
    this.#values.set(gated, this.#end + HEAD + standardised.length);
    this.#end += this.#width;
  }

  save(): Float64Array {
    const [width, outputs] = [this.#width, this.#outputs.length];
    const kept = new Float64Array(this.#end);
    const later = this.#outputs.map(() => 0);
    let start = this.#end;
    for (let at = this.#end - width; at >= 0; at -= width) {
      const row = kept.subarray(start - width, start);
      row.set(this.#values.subarray(at, at + width));
      const isOld = at < this.#end - ROWS * width;
      // An old row counts for its rare outputs alone, and not towards the NIS.
      if (isOld) row.fill(0, 1, HEAD);
      let isWanted = !isOld;
      for (let i = 0; i < outputs; i++) {
        if (!this.#has(row, i)) continue;
        if (later[i]++ < OWN_VALUES) isWanted = true;
        else if (isOld) this.#forget(row, i);
      }
      if (isWanted) start -= width;
    }
    return kept.slice(start);
  }

  diagnose(divergence: Divergence | null, meters?: MeterReport, isRankDeficient?: boolean): Diagnostics {
    const diagnosis = new FilterDiagnosis(this.#outputs, isRankDeficient);
    const [window, width, outputs] = [this.save(), this.#width, this.#outputs.length];
    const rows = Array.from({ length: window.length / width }, (_, i) =>
      window.subarray(i * width, (i + 1) * width),
    );
    this.#outputs.forEach((_, output) => this.#forgetIfStopped(rows, output));
    for (const row of rows) {
      const [time, nis, count, logLikelihood, effectiveSize] = row;
      const standardised = row.subarray(HEAD, HEAD + outputs);
      const gated = Uint8Array.from(row.subarray(HEAD + outputs));
      diagnosis.add({ time, nis, count, logLikelihood, effectiveSize, standardised, gated });
    }
    return diagnosis.result(divergence, meters);
  }

  /** An instrument that has been out for longer than its kept values span no longer bears on the verdict. */
  #forgetIfStopped(rows: Float64Array[], output: number): void {
    const own = rows.filter((row) => this.#has(row, output));
    if (own.length < 2) return;
    const [[first], [last], [windowStart]] = [
      own[0],
      own[own.length - 1],
      rows[Math.max(0, rows.length - ROWS)],
    ];
    if (windowStart - last > last - first) for (const row of own) this.#forget(row, output);
  }

  #has(row: Float64Array, output: number): boolean {
    return !Number.isNaN(row[HEAD + output]) || row[HEAD + this.#outputs.length + output] === 1;
  }

  #forget(row: Float64Array, output: number): void {
    row[HEAD + output] = NaN;
    row[HEAD + this.#outputs.length + output] = 0;
  }
}
