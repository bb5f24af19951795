import type { Rows } from '../table/table.ts';
import { BATCH_SAMPLES, type TagBuffer } from './tag-buffer.ts';

/** 16 MB. */
const MOST_VALUES = 2 * 1024 * 1024;
const FIRST_ROWS = 16;
const GROWTH = 8;
/** Fewer samples than this are quicker added one by one. */
const SHORT_RUN = 64;
/** A cache line. Columns that lay a power of two apart would all compete for one set of the processor's cache. */
const COLUMN_GAP = 8;

/**
 * A wide table's latest plain numbers, which go to their buffers a column at a time. Writing a time, a value and a line
 * to each of hundreds of buffers in turn takes as long as parsing.
 */
export class HeldRows {
  readonly #buffers: TagBuffer[];
  readonly #mostRows: number;
  /** For each buffer, the first row that it has not had. */
  readonly #starts: Int32Array;
  #times = new Float64Array(0);
  #lines = new Uint32Array(0);
  /** Column after column, `#stride` apart. */
  #values = new Float64Array(0);
  #stride = 0;
  #rows = 0;

  /** Nothing else may add to these buffers, or their samples would arrive out of order. */
  constructor(buffers: TagBuffer[]) {
    this.#buffers = buffers;
    this.#mostRows = Math.min(BATCH_SAMPLES, Math.ceil(MOST_VALUES / buffers.length));
    this.#starts = new Int32Array(buffers.length);
  }

  /**
   * Holds the plain number in each buffer's column. For any other cell, or a column of -1, the buffer is brought up to
   * date and `readOther` gets its index.
   */
  add(time: number, rows: Rows, columns: Int32Array, readOther: (index: number) => void): void {
    if (this.#rows === this.#times.length) this.#makeRoom();
    const { numbers, width } = rows;
    for (let i = 0; (i = this.#holdNumbers(numbers, width, columns, i)) < columns.length; i++) {
      if (this.#starts[i] < this.#rows) this.#passColumn(i);
      this.#starts[i]++;
      readOther(i);
    }
    this.#lines[this.#rows] = rows.line;
    this.#times[this.#rows++] = time;
  }

  passOn(): void {
    for (let i = 0; i < this.#buffers.length; i++) this.#passColumn(i);
    this.#starts.fill(0);
    this.#rows = 0;
  }

  /** From the buffer `first` on. Returns the first whose cell is not a plain number. */
  #holdNumbers(numbers: Float64Array, width: number, columns: Int32Array, first: number): number {
    const values = this.#values;
    const stride = this.#stride | 0;
    const count = columns.length | 0;
    let i = first | 0;
    for (let at = (this.#rows + i * stride) | 0; i < count; i++, at = (at + stride) | 0) {
      const column = columns[i];
      if (column < 0 || column >= width) break;
      const value = numbers[column];
      if (Number.isNaN(value)) break;
      values[at] = value;
    }
    return i;
  }

  #passColumn(i: number): void {
    const start = this.#starts[i];
    const end = this.#rows;
    const top = i * this.#stride;
    if (end - start < SHORT_RUN) {
      for (let row = start; row < end; row++)
        this.#buffers[i].add(this.#times[row], this.#values[top + row], this.#lines[row]);
    } else {
      this.#buffers[i].addNumbers(
        { times: this.#times.subarray(start, end), values: this.#values.subarray(top + start, top + end) },
        this.#lines.subarray(start, end),
      );
    }
    this.#starts[i] = end;
  }

  #makeRoom(): void {
    if (this.#rows === this.#mostRows) return this.passOn();
    const rows = Math.min(this.#mostRows, Math.max(FIRST_ROWS, GROWTH * this.#rows));
    const stride = rows + COLUMN_GAP;
    const [times, values] = [new Float64Array(rows), new Float64Array(stride * this.#buffers.length)];
    const lines = new Uint32Array(rows);
    lines.set(this.#lines);
    this.#lines = lines;
    times.set(this.#times);
    for (let i = 0; i < this.#buffers.length && this.#rows > 0; i++)
      values.set(this.#values.subarray(i * this.#stride, (i + 1) * this.#stride), i * stride);
    [this.#times, this.#values, this.#stride] = [times, values, stride];
  }
}
