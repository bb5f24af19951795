import { formatCount } from '../../../src-shared/display/format.ts';

const LINES_SHOWN = 10;

interface Finding {
  count: number;
  lines: number[];
  example: string;
}

/** Counts one kind of trouble, and remembers where it first occurred. */
export class Findings {
  readonly #byCause = new Map<string, Finding>();

  add(cause: string, line: number, example: string): void {
    let finding = this.#byCause.get(cause);
    if (!finding) this.#byCause.set(cause, (finding = { count: 0, lines: [], example }));
    if (finding.lines.at(-1) === line) return;
    finding.count++;
    if (finding.lines.length < LINES_SHOWN) finding.lines.push(line);
  }

  get first(): { cause: string; line: number; example: string } | undefined {
    const [entry] = this.#byCause;
    return entry && { cause: entry[0], line: entry[1].lines[0], example: entry[1].example };
  }

  /** `outcome` completes "3 rows ...". */
  describe(outcome: string): string[] {
    return [...this.#byCause].map(([cause, { count, lines, example }]) => {
      const more = count > lines.length ? ` and ${(count - lines.length).toLocaleString('en-US')} more` : '';
      const where = `${count === 1 ? 'line' : 'lines'} ${lines.join(', ')}${more}`;
      return `${formatCount(count, 'row')} ${outcome}: ${cause}${example && `, as in ${example}`} (${where}).`;
    });
  }
}

/** The rows that were read, though something in them was not understood. */
export class Doubts {
  readonly madeBad = new Findings();
  readonly kept = new Findings();
  /** Some quality is a number that the user could explain. */
  hasUnknownCode = false;

  describe(): string[] {
    return [...this.madeBad.describe('gave a bad value'), ...this.kept.describe('may be wrong')];
  }
}
