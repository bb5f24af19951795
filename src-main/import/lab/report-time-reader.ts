import { quoted } from '../file-problem.ts';
import type { TimeColumns } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import type { Findings } from '../series/findings.ts';
import { TimeReader } from '../series/time-reader.ts';
import type { Row } from '../table/table.ts';
import { DAY } from '../time/clock.ts';
import type { Zone } from '../time/zone.ts';

/** Reads when each result became known. In doubt it takes the later time, so that none is used too early. */
export class ReportTimeReader {
  readonly #column: number;
  readonly #times: TimeReader;
  readonly #zone: Zone;
  readonly #unread: Findings;
  readonly #hasClockColumn: boolean;

  constructor(columns: TimeColumns, { marks, dates, zone }: Plan, unread: Findings) {
    this.#column = columns.column;
    this.#times = new TimeReader(columns, marks.file ?? '.', { ...dates, isProven: true });
    this.#zone = zone;
    this.#unread = unread;
    this.#hasClockColumn = columns.addends.length > 0;
  }

  /** NaN if it is not known. */
  read(row: Row, sampledAt: number): number {
    const text = row.text(this.#column);
    if (!/\d/.test(text)) return NaN;
    const written = this.#times.read(row);
    const isDateOnly = written % DAY === 0 && !this.#hasClockColumn && !text.includes(':');
    const time = Number.isNaN(written) ? NaN : this.#inUtc(isDateOnly ? written + DAY : written);
    if (time >= sampledAt) return time;
    const cause = Number.isNaN(time) ? 'it cannot be read' : 'it is before the sample was taken';
    this.#unread.add(cause, row.line, quoted(text));
    return NaN;
  }

  #inUtc(written: number): number {
    if (!this.#times.isLocal) return written;
    const { before, after, change } = this.#zone.offsetsAround(written);
    return written - (written - after >= change ? after : before);
  }
}
