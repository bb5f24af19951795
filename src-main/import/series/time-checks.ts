import type { Findings } from './findings.ts';

/** A clock that was never set starts in 1970, and a spreadsheet's empty date is in 1900. */
const UNSET_BEFORE = Date.UTC(1971, 0, 1);
const REAL_FROM = Date.UTC(1980, 0, 1);

/** Notes the rows of one series whose times an engineer would doubt. */
export class TimeChecks {
  readonly #findings: Findings;
  readonly #direction: number;
  #previous = NaN;
  #previousLine = 0;

  constructor(findings: Findings, newestFirst: boolean) {
    this.#findings = findings;
    this.#direction = newestFirst ? -1 : 1;
  }

  check(time: number, line: number): void {
    const previous = this.#previous;
    if (time < UNSET_BEFORE ? previous >= REAL_FROM : previous < UNSET_BEFORE && time >= REAL_FROM) {
      const cause = 'the date is in 1970 or earlier, next to a real one';
      this.#findings.add(cause, time < previous ? line : this.#previousLine, '');
    } else if ((time - previous) * this.#direction < 0) {
      this.#findings.add('the time is out of order with the row before, and was kept as written', line, '');
    }
    this.#previous = time;
    this.#previousLine = line;
  }
}
