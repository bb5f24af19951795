import { parseEitherWay, type DecimalMark } from '../cells/number.ts';
import type { TimeColumns } from '../layout/layout.ts';
import { contradiction, type DateReading } from '../survey/date-order.ts';
import type { Row } from '../table/table.ts';
import { DAY, parseClock, parseTimeOfDay } from '../time/clock.ts';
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
  readonly #columns: TimeColumns;
  readonly #mark: DecimalMark;
  readonly #dates: DateReading;
  readonly #parseStamp = stampParser();
  #offset: number | null = null;

  constructor(columns: TimeColumns, mark: DecimalMark, dates: DateReading) {
    this.#columns = columns;
    this.#mark = mark;
    this.#dates = dates;
  }

  /** In milliseconds, or NaN. */
  read(row: Row): number {
    this.#offset = this.#columns.offset;
    let time = this.#readMain(row);
    for (const { column, scale } of this.#columns.addends) {
      const text = row.text(column);
      if (scale === null) time += this.#readClock(text);
      else if (text !== '' || scale > 1) time += parseEitherWay(text, this.#mark) * scale;
    }
    this.isLocal = this.#offset === null;
    // Adding 0 turns -0 into 0.
    time = Math.round(time - (this.#offset ?? 0)) + 0;
    return time >= EARLIEST && time <= LATEST ? (this.previous = time) : NaN;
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
