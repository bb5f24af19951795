import { isDetectionLimit } from '../cells/detection-limit.ts';
import { markShownBy, otherMark, parseEitherWay, type DecimalMark } from '../cells/number.ts';
import { parseWord, splitQuantity } from '../cells/value.ts';
import { isNull } from '../cells/words.ts';
import type { ValueColumn } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import type { Rows } from '../table/table.ts';
import type { Doubts } from './findings.ts';
import { QualityReader } from './quality-reader.ts';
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
  readonly #qualities: QualityReader[];
  readonly #fallbacks: CellReader[];
  readonly #mark: DecimalMark | null;
  readonly #isMarkUnproven: boolean;
  readonly #takesPlainNumbers: boolean;

  constructor(value: ValueColumn, plan: Plan, doubts: Doubts) {
    const { column, qualities, fallbacks } = value;
    const { marks } = plan;
    this.#column = column;
    this.#qualities = qualities.map((quality) => new QualityReader(quality, plan, doubts));
    this.#fallbacks = fallbacks.map(
      (other) => new CellReader({ ...value, column: other, fallbacks: [] }, plan, doubts),
    );
    this.#isMarkUnproven = !marks.file || marks.isAssumed === true;
    this.#takesPlainNumbers = !marks.exceptions.has(column);
    this.plainColumn = qualities.length === 0 && this.#takesPlainNumbers ? column : -1;
    this.#mark = marks.file && (this.#takesPlainNumbers ? marks.file : otherMark(marks.file));
  }

  isBlank(rows: Rows): boolean {
    return rows.text(this.#column) === '' && this.#fallbacks.every((other) => other.isBlank(rows));
  }

  read(rows: Rows, time: number, buffer: TagBuffer): void {
    if (this.#fallbacks.length > 0 && !this.#hasValue(rows)) {
      const holder = this.#fallbacks.find((other) => other.#hasValue(rows));
      if (holder) return holder.read(rows, time, buffer);
      if (!this.isBlank(rows)) buffer.add(time, NaN);
      return;
    }
    if (this.#column >= rows.width) return;
    for (const quality of this.#qualities) {
      if (quality.isGood(rows)) continue;
      if (!this.isBlank(rows)) buffer.add(time, NaN);
      return;
    }
    const plain = rows.numbers[this.#column];
    if (!Number.isNaN(plain) && (this.#takesPlainNumbers || rows.hasTypedNumbers))
      buffer.add(time, plain, rows.line);
    else this.#readText(rows.text(this.#column), rows.line, time, buffer);
  }

  #hasValue(rows: Rows): boolean {
    const text = rows.text(this.#column);
    return text !== '' && !isNull(text);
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
    if (typeof value === 'string') buffer.addText(time, value, line, isDetectionLimit(text));
    else buffer.add(time, value, line);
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
