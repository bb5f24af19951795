import type { DecimalMark } from '../cells/number.ts';
import { FileProblem } from '../file-problem.ts';
import { LIMITS } from '../limits.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE, MINUS, PLUS, ZERO, LOWER_E, UPPER_E] = [...'\n\r "-+0eE'].map(
  (char) => char.charCodeAt(0),
);

/** Up to here a whole number and a power of ten are both exact, so their product or quotient is correctly rounded. */
const MAX_EXACT_DIGITS = 15;
/** So many fit a 32-bit integer. */
const MAX_INTEGER_DIGITS = 9;
const MAX_EXACT_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_EXACT_POWER + 1 }, (_, power) => Number(`1e${power}`));

const INCOMPLETE = -1;

const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);

const shifted = (whole: number, decimals: number): number =>
  decimals < 0 ? whole * POWERS_OF_TEN[-decimals] : whole / POWERS_OF_TEN[decimals];

/** It depends on nothing but the row's own bytes. */
export interface ScannedRow {
  width: number;
  /** In bytes, with the line end. */
  length: number;
  quotedLineBreaks: number;
  numbers: Float64Array;
  /** Where each cell starts, and then the next would. A cell ends one byte before the next, at its separator. */
  starts: Int32Array;
}

/** Rows that may have been scanned already. */
export interface ScannedRows {
  /** Offsets count from the first block's start, and never go back. The row is valid until the next call. */
  at(offset: number): ScannedRow | undefined;
}

/**
 * Splits a row of UTF-8 into cells and reads plain numbers in the same pass. It is written by hand because CSV
 * libraries make a string of every cell, which alone takes longer than a whole import may.
 */
export class RowScanner implements ScannedRow {
  width = 0;
  length = 0;
  quotedLineBreaks = 0;
  numbers = new Float64Array(64);
  starts = new Int32Array(65);
  #buffer: Buffer = Buffer.alloc(1, LINE_FEED);
  #view = viewOf(this.#buffer);
  #end = 0;
  #isLastBlock = false;
  readonly #separator: number;
  readonly #mark: number;

  constructor(separator: string, mark: DecimalMark | null) {
    this.#separator = separator.charCodeAt(0);
    this.#mark = mark && mark !== separator ? mark.charCodeAt(0) : -1;
  }

  /** The buffer needs room at `end` for a line feed, so that the scan needs no other test for the end. */
  load(buffer: Buffer, end: number, isLastBlock: boolean): void {
    buffer[end] = LINE_FEED;
    this.#buffer = buffer;
    this.#view = viewOf(buffer);
    this.#end = end;
    this.#isLastBlock = isLastBlock;
  }

  /** False if the row goes on beyond the bytes. `line` is for a problem to name. */
  scan(position: number, line: number): boolean {
    const bytes = this.#buffer;
    const separator = this.#separator;
    const mark = this.#mark;
    let at = position;
    let column = 0;
    let byte: number;
    this.quotedLineBreaks = 0;
    this.starts[0] = at;
    do {
      if (separator !== SPACE) {
        column = this.#scanBareNumbers(column);
        at = this.starts[column];
        while (bytes[at] === SPACE) at++;
      }
      if (column === this.numbers.length) this.#widen(line);
      const opening = bytes[at] === QUOTE ? ++at : -1;
      const isNegative = bytes[at] === MINUS;
      if (isNegative) at++;

      let mantissa = 0;
      let decimals = 0;
      const firstDigit = at;
      while ((byte = bytes[at] - ZERO) >= 0 && byte <= 9) {
        mantissa = mantissa * 10 + byte;
        at++;
      }
      let digits = at - firstDigit;
      if (bytes[at] === mark) {
        const firstDecimal = ++at;
        while ((byte = bytes[at] - ZERO) >= 0 && byte <= 9) {
          mantissa = mantissa * 10 + byte;
          at++;
        }
        decimals = at - firstDecimal;
        digits += decimals;
      }
      if (digits > 0 && (bytes[at] === LOWER_E || bytes[at] === UPPER_E)) {
        const sign = bytes[++at];
        if (sign === MINUS || sign === PLUS) at++;
        const firstOfExponent = at;
        let exponent = 0;
        for (; (byte = bytes[at] - ZERO) >= 0 && byte <= 9; at++) exponent = exponent * 10 + byte;
        decimals += sign === MINUS ? exponent : -exponent;
        if (at === firstOfExponent || Math.abs(decimals) > MAX_EXACT_POWER) digits = 0;
      }

      if (opening >= 0) {
        const closing = this.#closingQuote(opening, line);
        if (closing === INCOMPLETE) return false;
        if (closing !== at) digits = 0;
        at = closing + 1;
      }
      while ((byte = bytes[at]) !== separator && byte !== LINE_FEED && byte !== RETURN) {
        if (byte !== SPACE) digits = 0;
        at++;
      }

      const isPlain = digits > 0 && digits <= MAX_EXACT_DIGITS;
      this.numbers[column] = isPlain ? shifted(isNegative ? -mantissa : mantissa, decimals) : NaN;
      this.starts[++column] = ++at;
      if (separator === SPACE && byte === SPACE) while (bytes[at] === SPACE) at++;
    } while (byte === separator);

    // A return at the end of a block may have its line feed in the next.
    if (at >= this.#end && !this.#isLastBlock) return false;
    this.width = column;
    this.length = (byte === RETURN && bytes[at] === LINE_FEED ? at + 1 : at) - position;
    return true;
  }

  /**
   * Reads on while cells hold only a number and end at a separator, as nearly all of a large file's do. Returns the
   * column of the first that does not. In 32-bit integers, with its characters as literals, this loop takes a third of
   * the general one's time.
   */
  #scanBareNumbers(firstColumn: number): number {
    const minus = 0x2d;
    const zero = 0x30;
    const view = this.#view;
    const starts = this.starts;
    const { numbers } = this;
    const columns = numbers.length | 0;
    const separator = (this.#separator - zero) | 0;
    const mark = (this.#mark - zero) | 0;
    let column = firstColumn | 0;
    for (let at = starts[column]; column < columns; starts[(column = (column + 1) | 0)] = at = (at + 1) | 0) {
      const isNegative = view.getUint8(at) === minus;
      if (isNegative) at = (at + 1) | 0;
      const firstDigit = at;
      let digit: number;
      let whole = 0;
      for (; (digit = view.getUint8(at) - zero) >>> 0 <= 9; at = (at + 1) | 0)
        whole = (Math.imul(whole, 10) + digit) | 0;
      const digits = (at - firstDigit) | 0;
      let fraction = 0;
      let decimals = 0;
      if (digit === mark) {
        const firstDecimal = (at = (at + 1) | 0);
        for (; (digit = view.getUint8(at) - zero) >>> 0 <= 9; at = (at + 1) | 0)
          fraction = (Math.imul(fraction, 10) + digit) | 0;
        decimals = (at - firstDecimal) | 0;
      }
      if (digit !== separator || digits > MAX_INTEGER_DIGITS || decimals > MAX_INTEGER_DIGITS) break;
      if (digits + decimals === 0 || digits + decimals > MAX_EXACT_DIGITS) break;
      const scale = POWERS_OF_TEN[decimals];
      const value = (whole * scale + fraction) / scale;
      numbers[column] = isNegative ? -value : value;
    }
    return column;
  }

  #closingQuote(from: number, line: number): number {
    const bytes = this.#buffer;
    for (let at = from; at < this.#end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE && bytes[++at] !== QUOTE) return at - 1;
      if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) this.quotedLineBreaks++;
    }
    if (this.#isLastBlock) throw new FileProblem('a quotation mark opens here and never closes.', line);
    return INCOMPLETE;
  }

  #widen(line: number): void {
    if (this.numbers.length >= LIMITS.columns) {
      const limit = LIMITS.columns.toLocaleString('en-US');
      throw new FileProblem(`the row has more columns than the limit of ${limit}.`, line);
    }
    const numbers = new Float64Array(Math.min(LIMITS.columns, this.numbers.length * 2));
    const starts = new Int32Array(numbers.length + 1);
    numbers.set(this.numbers);
    starts.set(this.starts);
    this.numbers = numbers;
    this.starts = starts;
  }
}
