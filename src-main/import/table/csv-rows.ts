import { decodeCell } from '../bytes/encoding.ts';
import type { DecimalMark } from '../cells/number.ts';
import { FileProblem } from '../file-problem.ts';
import { formatBytes, LIMITS } from '../limits.ts';
import type { Rows } from './table.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE, MINUS, PLUS, ZERO, LOWER_E, UPPER_E] = [...'\n\r "-+0eE'].map(
  (char) => char.charCodeAt(0),
);

/** Up to here a whole number and a power of ten are both exact, so their product or quotient is correctly rounded. */
const MAX_EXACT_DIGITS = 15;
const MAX_EXACT_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_EXACT_POWER + 1 }, (_, power) => Number(`1e${power}`));

/** What a cell's text loses at its ends: white space, stray byte order marks, padding zeros and Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const PADDING = /[\s\0\x1a\u200b]/;

const INCOMPLETE = -1;

const shifted = (whole: number, decimals: number): number =>
  decimals < 0 ? whole * POWERS_OF_TEN[-decimals] : whole / POWERS_OF_TEN[decimals];

/**
 * Splits UTF-8 into rows and reads plain numbers in the same pass. It is written by hand because CSV
 * libraries make a string of every cell, which alone takes longer than a whole import may.
 */
export class CsvRows implements Rows {
  line = 0;
  width = 0;
  fraction = 0;
  isUnfinished = false;
  numbers = new Float64Array(64);
  /** Each cell's first byte and the byte after its last. */
  #bounds = new Int32Array(128);
  /** Holds a line feed after its last byte, so that the scan needs no other test for the end. */
  #buffer = Buffer.alloc(1, LINE_FEED);
  #position = 0;
  #end = 0;
  #isLastBlock = false;
  #nextLine: number;
  #quotedLineBreaks = 0;
  readonly #blocks: Iterator<[Buffer, number], void>;
  readonly #separator: number;
  readonly #mark: number;

  constructor(
    blocks: Iterator<[Buffer, number], void>,
    separator: string,
    mark: DecimalMark | null,
    firstLine = 1,
  ) {
    this.#nextLine = firstLine;
    this.line = firstLine - 1;
    this.#blocks = blocks;
    this.#separator = separator.charCodeAt(0);
    this.#mark = mark && mark !== separator ? mark.charCodeAt(0) : -1;
  }

  next(): boolean {
    for (;;) {
      if (this.#isLastBlock && this.#position >= this.#end) return false;
      const end = this.#scanRow();
      if (end !== INCOMPLETE) {
        this.#position = end;
        this.line = this.#nextLine;
        this.#nextLine += 1 + this.#quotedLineBreaks;
        return true;
      }
      this.#refill();
    }
  }

  text(column: number): string {
    if (column >= this.width) return '';
    const start = this.#bounds[2 * column];
    const end = this.#bounds[2 * column + 1];
    if (start === end) return '';
    const text = trim(decodeCell(this.#buffer, start, end));
    if (text[0] !== '"') return text;
    const closing = text.lastIndexOf('"');
    return closing === 0
      ? text
      : trim(text.slice(1, closing).replaceAll('""', '"') + text.slice(closing + 1));
  }

  /** Returns where the next row starts. */
  #scanRow(): number {
    const bytes = this.#buffer;
    const separator = this.#separator;
    const mark = this.#mark;
    let at = this.#position;
    let column = 0;
    let byte: number;
    this.#quotedLineBreaks = 0;
    do {
      const bare = separator === SPACE ? 0 : this.#scanBareNumbers(at, column);
      column += bare;
      if (bare > 0) at = this.#bounds[2 * column - 1] + 1;
      if (column === this.numbers.length) this.#widen();
      const start = at;
      if (separator !== SPACE) while (bytes[at] === SPACE) at++;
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
        const closing = this.#closingQuote(opening);
        if (closing === INCOMPLETE) return INCOMPLETE;
        if (closing !== at) digits = 0;
        at = closing + 1;
      }
      while ((byte = bytes[at]) !== separator && byte !== LINE_FEED && byte !== RETURN) {
        if (byte !== SPACE) digits = 0;
        at++;
      }

      const isPlain = digits > 0 && digits <= MAX_EXACT_DIGITS;
      this.numbers[column] = isPlain ? shifted(isNegative ? -mantissa : mantissa, decimals) : NaN;
      this.#bounds[2 * column] = start;
      this.#bounds[2 * column + 1] = at++;
      column++;
      if (separator === SPACE && byte === SPACE) while (bytes[at] === SPACE) at++;
    } while (byte === separator);

    // A return at the end of a block may have its line feed in the next.
    if (at >= this.#end && !this.#isLastBlock) return INCOMPLETE;
    this.width = column;
    this.isUnfinished = at > this.#end;
    return byte === RETURN && bytes[at] === LINE_FEED ? at + 1 : at;
  }

  /**
   * Reads on while cells hold only a number and end at a separator, as nearly all of a large file's do, and counts
   * them. With no other case to allow for, and its characters as literals, this loop saves a third of the scan's time.
   */
  #scanBareNumbers(from: number, firstColumn: number): number {
    const minus = 0x2d;
    const zero = 0x30;
    const nine = 0x39;
    const bytes = this.#buffer;
    const bounds = this.#bounds;
    const { numbers } = this;
    const separator = this.#separator | 0;
    const mark = this.#mark | 0;
    let at = from | 0;
    let column = firstColumn | 0;
    for (; column < numbers.length; column++) {
      const start = at;
      const isNegative = bytes[at] === minus;
      if (isNegative) at++;
      const firstDigit = at;
      let byte = bytes[at];
      let mantissa = 0;
      for (; byte >= zero && byte <= nine; byte = bytes[++at]) mantissa = mantissa * 10 + (byte - zero);
      let digits = at - firstDigit;
      let decimals = 0;
      if (byte === mark) {
        const firstDecimal = ++at;
        for (byte = bytes[at]; byte >= zero && byte <= nine; byte = bytes[++at])
          mantissa = mantissa * 10 + (byte - zero);
        decimals = at - firstDecimal;
        digits += decimals;
      }
      if (byte !== separator || digits === 0 || digits > MAX_EXACT_DIGITS) break;
      const value = mantissa / POWERS_OF_TEN[decimals];
      numbers[column] = isNegative ? -value : value;
      bounds[2 * column] = start;
      bounds[2 * column + 1] = at++;
    }
    return column - firstColumn;
  }

  #closingQuote(from: number): number {
    const bytes = this.#buffer;
    for (let at = from; at < this.#end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE && bytes[++at] !== QUOTE) return at - 1;
      if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) this.#quotedLineBreaks++;
    }
    if (this.#isLastBlock)
      throw new FileProblem('a quotation mark opens here and never closes.', this.#nextLine);
    return INCOMPLETE;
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
    buffer[needed - 1] = LINE_FEED;
    this.#buffer = buffer;
    this.#position = 0;
    this.#end = needed - 1;
    this.#isLastBlock = next.done === true;
    this.fraction = fraction;
  }

  #widen(): void {
    if (this.numbers.length >= LIMITS.columns) {
      const limit = LIMITS.columns.toLocaleString('en-US');
      throw new FileProblem(`the row has more columns than the limit of ${limit}.`, this.#nextLine);
    }
    const numbers = new Float64Array(Math.min(LIMITS.columns, this.numbers.length * 2));
    const bounds = new Int32Array(numbers.length * 2);
    numbers.set(this.numbers);
    bounds.set(this.#bounds);
    this.numbers = numbers;
    this.#bounds = bounds;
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
