import { formatCount } from '../../../src-shared/display/format.ts';
import { extremesOf } from '../../../src-shared/series/samples.ts';
import { marksNoData, mayMarkNoData, type Range } from '../cells/no-data-marks.ts';
import { quoted } from '../file-problem.ts';

const MARKS_SHOWN = 3;
/** A tag has few kinds of mark. This bounds the work on one that is full of overflows. */
const MOST_KINDS = 8;

function rangeWithin(values: Float64Array, above: number, below: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > above && value < below) low = value;
    if (value > high && value > above && value < below) high = value;
  }
  return { low, high };
}

/** Makes bad the numbers that stand for no data in one tag, such as -9999. */
export class MarkFilter {
  count = 0;
  #firstLine = 0;
  readonly #marks = new Set<number>();
  /** Of the other values so far. */
  readonly #range: Range = { low: Infinity, high: -Infinity };

  /** A mark lies outside the measurements, so a batch whose extremes are ordinary needs no second look. */
  apply(values: Float64Array, lines: Uint32Array): void {
    let [above, below] = [-Infinity, Infinity];
    let { min: low, max: high } = extremesOf(values);
    if (low === above || high === below) ({ low, high } = rangeWithin(values, above, below));
    for (let i = 0; i < MOST_KINDS && low <= high && (mayMarkNoData(low) || mayMarkNoData(high)); i++) {
      if (mayMarkNoData(low) && low < 0) above = low;
      if (mayMarkNoData(high) && high > 0) below = high;
      ({ low, high } = rangeWithin(values, above, below));
    }
    this.#range.low = Math.min(this.#range.low, low);
    this.#range.high = Math.max(this.#range.high, high);
    if (above === -Infinity && below === Infinity) return;
    values.forEach((value, i) => {
      if (!(value <= above || value >= below) || !marksNoData(value, this.#range)) return;
      if (this.#marks.size < MARKS_SHOWN) this.#marks.add(value);
      this.#firstLine ||= lines[i];
      values[i] = NaN;
      this.count++;
    });
  }

  warnings(tag: string): string[] {
    if (this.count === 0) return [];
    const marks = [...this.#marks].join(' or ');
    const where = this.#firstLine ? ` (${this.count > 1 ? 'first on ' : ''}line ${this.#firstLine})` : '';
    return [
      `${quoted(tag)} has ${formatCount(this.count, 'bad value')} where the file has ${marks}, taken to mean no data or an overload${where}.`,
    ];
  }
}
