import { parseEitherWay, type DecimalMark } from '../cells/number.ts';
import type { TimeColumns } from '../layout/layout.ts';
import type { Row } from '../table/table.ts';
import { parseStamp } from '../time/stamp.ts';

/** The years 1900 to 2200. */
const [EARLIEST, LATEST] = [Date.UTC(1900, 0, 1), Date.UTC(2200, 0, 1)];

/** Reads the time of a row. */
export class TimeReader {
  /** Whether the time last read is a clock reading that still needs its zone. */
  isLocal = false;
  readonly #columns: TimeColumns;
  readonly #mark: DecimalMark;

  constructor(columns: TimeColumns, mark: DecimalMark) {
    this.#columns = columns;
    this.#mark = mark;
  }

  /** In milliseconds, or NaN. */
  read(row: Row): number {
    const time = Math.round(this.#parse(row.text(this.#columns.column))) + 0;
    return time >= EARLIEST && time <= LATEST ? time : NaN;
  }

  #parse(text: string): number {
    const { numeric } = this.#columns;
    if (numeric) {
      this.isLocal = numeric.isLocal;
      return numeric.origin + parseEitherWay(text, this.#mark) * numeric.scale;
    }
    const stamp = parseStamp(text);
    if (!stamp) return NaN;
    this.isLocal = stamp.offset === null;
    return stamp.date + stamp.time - (stamp.offset ?? 0);
  }
}
