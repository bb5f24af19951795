import { decodeCell } from '../bytes/encoding.ts';
import type { DecimalMark } from '../cells/number.ts';
import { FileProblem } from '../file-problem.ts';
import { formatBytes, LIMITS } from '../limits.ts';
import { RowScanner, type ScannedRow, type ScannedRows } from './row-scanner.ts';
import type { Rows } from './table.ts';

/** What a cell's text loses at its ends: white space, stray byte order marks, padding zeros and Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const PADDING = /[\s\0\x1a\u200b]/;

/** A cursor over blocks of UTF-8. */
export class CsvRows implements Rows {
  line = 0;
  width = 0;
  fraction = 0;
  isUnfinished = false;
  numbers: Float64Array;
  #starts: Int32Array;
  /** Turns `#starts` into places in the buffer. */
  #shift = 0;
  #buffer = Buffer.alloc(0);
  /** How many bytes came before the buffer's first. */
  #passed = 0;
  #position = 0;
  #end = 0;
  #isLastBlock = false;
  #nextLine: number;
  readonly #blocks: Iterator<[Buffer, number], void>;
  readonly #scanner: RowScanner;
  readonly #scanned: ScannedRows | undefined;

  constructor(
    blocks: Iterator<[Buffer, number], void>,
    separator: string,
    mark: DecimalMark | null,
    firstLine = 1,
    scanned?: ScannedRows,
  ) {
    this.#nextLine = firstLine;
    this.line = firstLine - 1;
    this.#blocks = blocks;
    this.#scanner = new RowScanner(separator, mark);
    this.#scanned = scanned;
    this.numbers = this.#scanner.numbers;
    this.#starts = this.#scanner.starts;
  }

  next(): boolean {
    for (; !this.#isLastBlock || this.#position < this.#end; this.#refill()) {
      const row = this.#rowInBuffer();
      if (!row) continue;
      this.width = row.width;
      this.numbers = row.numbers;
      this.#starts = row.starts;
      this.#shift = this.#position - row.starts[0];
      this.isUnfinished = row.starts[row.width] + this.#shift > this.#end;
      this.#position += row.length;
      this.line = this.#nextLine;
      this.#nextLine += 1 + row.quotedLineBreaks;
      return true;
    }
    return false;
  }

  text(column: number): string {
    if (column >= this.width) return '';
    const start = this.#starts[column] + this.#shift;
    const end = this.#starts[column + 1] + this.#shift - 1;
    if (start === end) return '';
    const text = trim(decodeCell(this.#buffer, start, end));
    if (text[0] !== '"') return text;
    const closing = text.lastIndexOf('"');
    return closing === 0
      ? text
      : trim(text.slice(1, closing).replaceAll('""', '"') + text.slice(closing + 1));
  }

  #rowInBuffer(): ScannedRow | undefined {
    const row = this.#scanned?.at(this.#passed + this.#position);
    if (row && this.#position + row.length < this.#end) return row;
    return this.#scanner.scan(this.#position, this.#nextLine) ? this.#scanner : undefined;
  }

  #refill(): void {
    const kept = this.#end - this.#position;
    if (kept > LIMITS.lineBytes) {
      const cause = `the line is longer than the limit of ${formatBytes(LIMITS.lineBytes)}`;
      throw new FileProblem(`${cause}, or a quotation mark never closes.`, this.#nextLine);
    }
    const next = this.#blocks.next();
    const [block, fraction] = next.done ? [Buffer.alloc(0), 1] : next.value;
    const needed = kept + block.length + 1;
    const buffer = needed > this.#buffer.length ? Buffer.allocUnsafe(needed * 2) : this.#buffer;
    this.#buffer.copy(buffer, 0, this.#position, this.#end);
    block.copy(buffer, kept);
    this.#buffer = buffer;
    this.#passed += this.#position;
    this.#position = 0;
    this.#end = needed - 1;
    this.#isLastBlock = next.done === true;
    this.#scanner.load(buffer, this.#end, this.#isLastBlock);
    this.fraction = fraction;
  }
}

function trim(text: string): string {
  let start = 0;
  let end = text.length;
  const isPadding = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return (code <= 32 || code > 126) && PADDING.test(text[at]);
  };
  while (start < end && isPadding(start)) start++;
  while (end > start && isPadding(end - 1)) end--;
  return text.slice(start, end);
}
