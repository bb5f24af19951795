import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { InputFile } from '../bytes/input-file.ts';
import { attempt, FileProblem } from '../file-problem.ts';
import { isWorkbook, openWorkbook } from '../workbook/open-workbook.ts';
import { openCsv } from './csv-table.ts';
import { readHead, StoredRow, type Table } from './table.ts';

const MOST_ROWS = 50_000;

/** A list has few numbers to show its separator, so each is tried until one gives the header. */
function* tablesOf(file: InputFile, options: ReadOptions): Generator<Table> {
  if (isWorkbook(file)) {
    for (const { name, table } of openWorkbook(file)) if ((options.sheet ?? name) === name) yield table;
  } else {
    for (const separator of options.separator
      ? [options.separator]
      : (['comma', 'semicolon', 'tab', 'pipe'] as const))
      yield openCsv(file, { ...options, separator });
  }
}

/** The table of a file that lists things, such as loops, and holds no samples. */
export function findList<Header>(
  file: InputFile,
  options: ReadOptions,
  findHeader: (head: StoredRow[]) => Header | null | undefined,
  whenAbsent: string,
): { table: Table; header: Header } {
  let problem: FileProblem | undefined;
  for (const table of tablesOf(file, options)) {
    const head = attempt(() => readHead(table.rows(null), options.headerLine));
    const header = head instanceof FileProblem ? void (problem ??= head) : findHeader(head);
    if (header) return { table, header };
  }
  throw problem ?? new FileProblem(whenAbsent);
}

export function rowsUnder(table: Table, header: StoredRow, noun: string): StoredRow[] {
  const rows: StoredRow[] = [];
  for (const cursor = table.rows(null); cursor.next();) {
    const row = new StoredRow(cursor);
    const isHeaderAgain = row.cells.every((cell, column) => cell === header.text(column));
    if (row.line > header.line && !isHeaderAgain) rows.push(row);
    if (rows.length > MOST_ROWS)
      throw new FileProblem(`${noun} may have at most ${formatCount(MOST_ROWS, 'row')}.`);
  }
  return rows;
}
