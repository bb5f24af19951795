import type { Layout } from '../layout/layout.ts';
import type { Rows, Table } from '../table/table.ts';

const SURVEY_CELLS = 5000;
const FEWEST_ROWS = 30;

/** What a survey needs: a table, its layout, and a way to show progress and be cancelled. */
export interface Subject {
  table: Table;
  layout: Layout;
  report(fraction: number): void;
}

/** Visits the first rows of data, and then more for as long as they have not settled the matter. */
export function walkRows(
  { table, layout, report }: Subject,
  visit: (rows: Rows) => void,
  isSettled: () => boolean,
): void {
  const rows = table.rows(null);
  const enough = layout.firstDataLine + Math.max(FEWEST_ROWS, SURVEY_CELLS / layout.width);
  while (rows.next() && (rows.line < enough || !isSettled())) {
    if (rows.line >= layout.firstDataLine) visit(rows);
    if (rows.line % 1024 === 0) report(rows.fraction);
  }
}
