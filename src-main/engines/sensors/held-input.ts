import type { Samples } from '../../../src-shared/series/tags.ts';
import { LARGEST_READING } from '../alignment/readings.ts';

export const INPUT_GOOD = 0;
export const INPUT_STALE = 1;
export const INPUT_BAD = 2;
const INPUT_STOPPED = 3;

/** An input at each step of a clock. It is a zero-order hold, since interpolating would look ahead. */
export class HeldInput {
  /** The last good value, or NaN once that is too old. A brief fault thus leaves no hole in the lags. */
  readonly values: Float64Array;
  readonly conditions: Uint8Array;
  /** Running totals before each step, of the values less `#level`, and of the steps with no value. */
  readonly #sums: Float64Array;
  readonly #holes: Uint32Array;
  readonly #level: number;

  /** Where `stopped` is above 0 it has no value, so no lag reaches into a shutdown. */
  constructor({ times, values }: Samples, clock: Float64Array, staleAfterMs: number, stopped?: Uint8Array) {
    this.values = new Float64Array(clock.length);
    this.conditions = new Uint8Array(clock.length);
    this.#sums = new Float64Array(clock.length + 1);
    this.#holes = new Uint32Array(clock.length + 1);
    let [latest, good, level] = [-1, -1, NaN];
    for (let step = 0; step < clock.length; step++) {
      const time = clock[step];
      while (latest + 1 < times.length && times[latest + 1] <= time) {
        if (Math.abs(values[++latest]) < LARGEST_READING) good = latest;
      }
      const isFresh = !stopped?.[step] && good >= 0 && time - times[good] <= staleAfterMs;
      if (isFresh && Number.isNaN(level)) level = values[good];
      this.values[step] = isFresh ? values[good] : NaN;
      this.conditions[step] = stopped?.[step]
        ? INPUT_STOPPED
        : latest !== good
          ? INPUT_BAD
          : isFresh
            ? INPUT_GOOD
            : INPUT_STALE;
      this.#sums[step + 1] = this.#sums[step] + (isFresh ? values[good] - level : 0);
      this.#holes[step + 1] = this.#holes[step] + (isFresh ? 0 : 1);
    }
    this.#level = level;
  }

  /** Over the lags `first` to `last` before a step. NaN unless all have a value. */
  mean(step: number, first: number, last: number): number {
    const from = step - last;
    const to = step - first + 1;
    if (from < 0) return NaN;
    if (first === last) return this.values[from];
    return this.#holes[to] === this.#holes[from]
      ? this.#level + (this.#sums[to] - this.#sums[from]) / (to - from)
      : NaN;
  }
}
