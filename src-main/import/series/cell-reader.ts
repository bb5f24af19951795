import { markShownBy, otherMark, parseEitherWay, type DecimalMark } from '../cells/number.ts';
import { parseWord, splitQuantity } from '../cells/value.ts';
import type { ValueColumn } from '../layout/layout.ts';
import { isGoodQuality, type QualityScheme } from '../layout/quality.ts';
import type { Plan } from '../plan.ts';
import type { Rows } from '../table/table.ts';
import type { TagBuffer } from './tag-buffer.ts';

/** A mode has few words, and each is looked up once. */
const MOST_KNOWN_WORDS = 64;

/** A number has a decimal mark that the file's first rows did not lead us to expect. */
export class MarkNeeded extends Error {}

/** Reads one column's cell of each row. */
export class CellReader {
  /** The column, if a plain number in it needs no further look; otherwise -1. */
  readonly plainColumn: number;
  readonly #column: number;
  readonly #quality: number | null;
  readonly #scheme: QualityScheme;
  readonly #mark: DecimalMark | null;
  readonly #isMarkUnproven: boolean;
  readonly #takesPlainNumbers: boolean;
  #lastQuality = { text: '', isGood: true };

  constructor({ column, quality }: ValueColumn, { marks, quality: scheme }: Plan) {
    this.#column = column;
    this.#quality = quality;
    this.#scheme = scheme ?? 'opc';
    this.#isMarkUnproven = !marks.file || marks.isAssumed === true;
    this.#takesPlainNumbers = !marks.exceptions.has(column);
    this.plainColumn = quality === null && this.#takesPlainNumbers ? column : -1;
    this.#mark = marks.file && (this.#takesPlainNumbers ? marks.file : otherMark(marks.file));
  }

  isBlank(rows: Rows): boolean {
    return rows.text(this.#column) === '';
  }

  read(rows: Rows, time: number, buffer: TagBuffer): void {
    if (this.#column >= rows.width) return;
    if (this.#quality !== null && !this.#isGood(rows.text(this.#quality))) {
      if (!this.isBlank(rows)) buffer.add(time, NaN);
      return;
    }
    const plain = rows.numbers[this.#column];
    if (!Number.isNaN(plain) && (this.#takesPlainNumbers || rows.hasTypedNumbers)) buffer.add(time, plain);
    else this.#readText(rows.text(this.#column), rows.line, time, buffer);
  }

  #isGood(quality: string): boolean {
    if (quality !== this.#lastQuality.text)
      this.#lastQuality = { text: quality, isGood: isGoodQuality(quality, this.#scheme) };
    return this.#lastQuality.isGood;
  }

  #readText(text: string, line: number, time: number, buffer: TagBuffer): void {
    if (text === '') return;
    let value = buffer.knownWords.get(text);
    if (value === undefined) {
      const number = this.#numberIn(text, buffer);
      value = Number.isNaN(number) ? parseWord(text) : number;
      if (Number.isNaN(number) && buffer.knownWords.size < MOST_KNOWN_WORDS)
        buffer.knownWords.set(text, value);
    }
    if (typeof value === 'string') buffer.addText(time, value, line);
    else buffer.add(time, value);
  }

  #numberIn(text: string, buffer: TagBuffer): number {
    const shown = this.#isMarkUnproven ? markShownBy(splitQuantity(text).figure) : null;
    if (shown && shown !== this.#mark) throw new MarkNeeded();
    const number = parseEitherWay(text, this.#mark ?? '.');
    if (!Number.isNaN(number)) return number;
    // A column that goes from W to kW is not one series of numbers.
    const { figure, unit } = splitQuantity(text);
    return unit && unit === (buffer.unitInCells ??= unit) ? parseEitherWay(figure, this.#mark ?? '.') : NaN;
  }
}
