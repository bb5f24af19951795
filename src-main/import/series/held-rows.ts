import type { Rows } from '../table/table.ts';
import { BATCH_SAMPLES, type TagBuffer } from './tag-buffer.ts';

/** 16 MB. */
const MOST_VALUES = 2 * 1024 * 1024;
const FIRST_ROWS = 16;
const GROWTH = 8;
/** Fewer samples than this are quicker added one by one. */
const SHORT_RUN = 64;

/**
 * A wide table's latest plain numbers, row by row, which go to their buffers a column at a time. Writing to hundreds
 * of buffers in turn misses the processor's cache so often that it takes as long as parsing.
 */
export class HeldRows {
  readonly #buffers: TagBuffer[];
  readonly #mostRows: number;
  /** For each buffer, the first row that it has not had. */
  readonly #starts: Int32Array;
  #times = new Float64Array(0);
  #lines = new Uint32Array(0);
  #values = new Float64Array(0);
  #column = new Float64Array(0);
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
    const values = this.#values;
    const at = this.#rows * columns.length;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (column >= 0 && column < width && !Number.isNaN(numbers[column])) values[at + i] = numbers[column];
      else {
        if (this.#starts[i] < this.#rows) this.#passColumn(i);
        this.#starts[i]++;
        readOther(i);
      }
    }
    this.#lines[this.#rows] = rows.line;
    this.#times[this.#rows++] = time;
  }

  passOn(): void {
    for (let i = 0; i < this.#buffers.length; i++) this.#passColumn(i);
    this.#starts.fill(0);
    this.#rows = 0;
  }

  #passColumn(i: number): void {
    const start = this.#starts[i];
    const end = this.#rows;
    const stride = this.#buffers.length;
    if (end - start < SHORT_RUN) {
      for (let row = start; row < end; row++)
        this.#buffers[i].add(this.#times[row], this.#values[row * stride + i], this.#lines[row]);
    } else {
      const values = this.#column.subarray(start, end);
      const held = this.#values;
      for (let k = 0; k < values.length; k++) values[k] = held[(start + k) * stride + i];
      this.#buffers[i].addNumbers(
        { times: this.#times.subarray(start, end), values },
        this.#lines.subarray(start, end),
      );
    }
    this.#starts[i] = end;
  }

  #makeRoom(): void {
    if (this.#rows === this.#mostRows) return this.passOn();
    const rows = Math.min(this.#mostRows, Math.max(FIRST_ROWS, GROWTH * this.#rows));
    const [times, values] = [new Float64Array(rows), new Float64Array(rows * this.#buffers.length)];
    const lines = new Uint32Array(rows);
    lines.set(this.#lines);
    this.#lines = lines;
    times.set(this.#times);
    values.set(this.#values);
    [this.#times, this.#values, this.#column] = [times, values, new Float64Array(rows)];
  }
}
