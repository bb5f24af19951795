import { markShownBy, type DecimalMark } from '../cells/number.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import type { Table } from '../table/table.ts';
import type { Layout } from './layout.ts';

export interface DecimalMarks {
  /** The mark of most numbers. */
  file: DecimalMark;
  /** The columns that are written the other way. */
  exceptions: Set<number>;
}

const SURVEY_CELLS = 20_000;
const SURVEY_ROWS = 50;

/** Reads on until the numbers show their mark: `1,234` alone does not. */
export function findDecimalMarks(table: Table, layout: Layout): DecimalMarks {
  const columns = layout.blocks.flatMap(({ time, values }) => [
    time.column,
    ...values.map(({ column }) => column),
  ]);
  const votes = new Map(columns.map((column) => [column, { '.': 0, ',': 0 }]));
  const total = { '.': 0, ',': 0 };
  let doubtful: { text: string; line: number } | undefined;

  const rows = table.rows(null);
  const enough = layout.firstDataLine + Math.max(SURVEY_ROWS, SURVEY_CELLS / columns.length);
  while (rows.next() && (rows.line < enough || total['.'] + total[','] === 0)) {
    if (rows.line < layout.firstDataLine) continue;
    for (const [column, count] of votes) {
      if (column >= rows.width || !Number.isNaN(rows.numbers[column])) continue;
      const text = rows.text(column);
      const shown = /[.,]/.test(text) ? markShownBy(text) : null;
      if (shown === 'either') doubtful ??= { text, line: rows.line };
      else if (shown) {
        count[shown]++;
        total[shown]++;
      }
    }
  }

  if (doubtful && total['.'] + total[','] === 0) {
    const file = table.usualMark(doubtful.text.includes(',') ? ',' : '.');
    if (file) return { file, exceptions: new Set() };
    throw new FileProblem(
      `the mark in ${quoted(doubtful.text)} may be for decimals or for thousands.`,
      doubtful.line,
    );
  }
  const leader = (count: typeof total): DecimalMark => (count[','] > count['.'] ? ',' : '.');
  const file = leader(total);
  const differing = [...votes].filter(([, count]) => count['.'] !== count[','] && leader(count) !== file);
  return { file, exceptions: new Set(differing.map(([column]) => column)) };
}
