import { parseEitherWay, type DecimalMark } from '../cells/number.ts';
import type { TimeColumns } from '../layout/layout.ts';
import { contradiction, type DateReading } from '../survey/date-order.ts';
import type { Row } from '../table/table.ts';
import {
  DAY,
  HOUR,
  parseClock,
  parseDigitClock,
  parseHalfOfDay,
  parseOffset,
  parseTimeOfDay,
  WITH_DAYS,
} from '../time/clock.ts';
import { dayStart } from '../time/dates.ts';
import { stampParser } from '../time/stamp.ts';

/** The years 1900 to 2200. */
const [EARLIEST, LATEST] = [Date.UTC(1900, 0, 1), Date.UTC(2200, 0, 1)];

/** Reads the time of each row in turn. */
export class TimeReader {
  /** Whether the time last read is a clock reading that still needs its zone. */
  isLocal = false;
  /** The time last read. A clock with no date goes on from it past midnight. */
  previous = NaN;
  /** The last reading of a date with a clock beside it. A row that has only the clock is on the same day. */
  lastDated = NaN;
  readonly #direction: number;
  readonly #hasClockColumn: boolean;
  readonly #columns: TimeColumns;
  readonly #mark: DecimalMark;
  readonly #dates: DateReading;
  readonly #parseStamp = stampParser();
  #offset: number | null = null;

  /** `direction` is 1 where the rows run from old to new, -1 the other way, and 0 while that is not known. */
  constructor(columns: TimeColumns, mark: DecimalMark, dates: DateReading, direction = 0) {
    this.#direction = direction;
    this.#hasClockColumn = columns.form.kind !== 'parts' && columns.addends.some(({ scale }) => scale !== 1);
    this.#columns = columns;
    this.#mark = mark;
    this.#dates = dates;
  }

  /** In milliseconds, or NaN. */
  read(row: Row): number {
    this.#offset = this.#columns.offset;
    const { column, offsetColumn } = this.#columns;
    const lacksDate = this.#hasClockColumn && row.text(column) === '';
    const main = lacksDate ? Math.floor(this.lastDated / DAY) * DAY : this.#readMain(row);
    let time = this.#inHalfOfDay(main + this.#readAddends(row), row);
    if (this.#hasClockColumn) time = this.#keepDate(time, lacksDate);
    if (offsetColumn !== null) this.#offset ??= parseOffset(row.text(offsetColumn)) ?? NaN;
    this.isLocal = this.#offset === null;
    // Adding 0 turns -0 into 0.
    time = Math.round(time - (this.#offset ?? 0)) + 0;
    return time >= EARLIEST && time <= LATEST ? (this.previous = time) : NaN;
  }

  #readAddends(row: Row): number {
    let sum = 0;
    for (const { column, scale, digits } of this.#columns.addends) {
      const text = row.text(column);
      if (scale === null) sum += digits ? parseDigitClock(text, digits) : this.#readClock(text);
      else if (text !== '' || scale > 1) sum += parseEitherWay(text, this.#mark) * scale;
    }
    return sum;
  }

  #inHalfOfDay(time: number, row: Row): number {
    const column = this.#columns.halfOfDayColumn;
    if (column === null) return time;
    const half = parseHalfOfDay(row.text(column)) ?? NaN;
    const clock = time - Math.floor(time / DAY) * DAY;
    const contradicts = half === 0 && clock >= 13 * HOUR;
    return contradicts ? NaN : time - clock + (clock % (12 * HOUR)) + half;
  }

  #keepDate(time: number, lacksDate: boolean): number {
    if (lacksDate && Number.isNaN(time)) return NaN;
    // A clock that turns back further than in autumn is on another day, and the file does not say which.
    const isAnotherDay = lacksDate && (time - this.lastDated) * this.#direction < -HOUR;
    return (this.lastDated = isAnotherDay ? NaN : time);
  }

  #readMain(row: Row): number {
    const { column, form } = this.#columns;
    const text = row.text(column);
    switch (form.kind) {
      case 'stamp':
        return this.#readStamp(text, row.line);
      case 'parts':
        return text === ''
          ? NaN
          : dayStart(Number(text), Number(row.text(form.month)), Number(row.text(form.day)));
      case 'number':
        if (!form.numeric.isLocal) this.#offset = 0;
        return form.numeric.convert(parseEitherWay(text, this.#mark));
      case 'clock': {
        this.#offset = 0;
        const time = parseTimeOfDay(text);
        if (WITH_DAYS.test(text)) return time;
        // The day that puts it nearest to the row before.
        return time < DAY && this.previous ? time + DAY * Math.round((this.previous - time) / DAY) : time;
      }
    }
  }

  #readStamp(text: string, line: number): number {
    const stamp = this.#parseStamp(text);
    if (!stamp) return NaN;
    const { order, isProven } = this.#dates;
    const { dmy, mdy } = stamp.date.readings;
    const day = order
      ? stamp.date.readings[order]
      : dmy === mdy || Number.isNaN(mdy)
        ? dmy
        : Number.isNaN(dmy)
          ? mdy
          : NaN;
    if (order && !isProven && Number.isNaN(day)) throw contradiction({ text, line, date: stamp.date }, order);
    this.#offset = stamp.offset ?? this.#offset;
    return day + stamp.time;
  }

  #readClock(text: string): number {
    const clock = parseClock(text);
    this.#offset = clock?.offset ?? this.#offset;
    return clock?.time ?? NaN;
  }
}
