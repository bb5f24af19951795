import { parse } from 'node:path';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import type { Outline } from '../../src-shared/sources/imports.ts';
import { InputFile } from './bytes/input-file.ts';
import { attempt, FileProblem, namingFile } from './file-problem.ts';
import { detectLayout } from './layout/detect-layout.ts';
import type { Frame } from './layout/frame.ts';
import { layoutKey, openTable } from './open-table.ts';
import { overRecalled, type Recall, type SourceFile } from './plant-export.ts';
import { openCsv } from './table/csv-table.ts';
import { readHead, type StoredRow, type Table } from './table/table.ts';
import { isWorkbook, openWorkbook } from './workbook/open-workbook.ts';

const SHOWN = { columns: 200, rowsAbove: 40, rowsOfData: 5, rowsUnknown: 12, characters: 80 };

function unlessProblem<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof FileProblem ? undefined : result;
}

function partOf({ line }: StoredRow, frame: Frame | undefined): Outline['rows'][number]['part'] {
  if (frame?.headerRows.some((row) => row.line === line)) return 'names';
  if (frame?.units?.line === line) return 'units';
  return frame && line >= frame.body[0].line ? 'data' : 'other';
}

function rowsToShow(table: Table | undefined, frame: Frame | undefined): StoredRow[] {
  const head = (table && unlessProblem(() => readHead(table.rows(null)))) ?? [];
  if (!frame) return head.slice(0, SHOWN.rowsUnknown);
  const above = head.filter(({ line }) => line < frame.body[0].line);
  return [...above.slice(-SHOWN.rowsAbove), ...frame.body.slice(0, SHOWN.rowsOfData)];
}

/** As much of a file's layout as can be made out. Only a file that cannot be opened at all is an error. */
export function readOutline(source: SourceFile, given: ReadOptions, recall?: Recall): Outline {
  return namingFile(source.name, () => {
    const file = new InputFile(source.path);
    try {
      const key = layoutKey(file);
      const options = overRecalled(given, recall?.(key));
      const sheets = unlessProblem(() => (isWorkbook(file) ? openWorkbook(file) : undefined));
      const { table, frame } = unlessProblem(() => openTable(file, options)) ?? {
        table: sheets
          ? (sheets.find(({ name }) => name === options.sheet) ?? sheets.at(0))?.table
          : unlessProblem(() => openCsv(file, options)),
      };
      const layout = frame && unlessProblem(() => detectLayout(frame, parse(source.name).name, options));
      const rows = rowsToShow(table, frame);
      const width = layout?.width ?? Math.max(0, ...rows.map(({ cells }) => cells.length));
      const roles = Array.from(
        { length: Math.min(width, SHOWN.columns) },
        (_, i) => layout?.roles[i] ?? null,
      );
      return {
        layout: key,
        options,
        sheets: sheets?.map(({ name }) => name) ?? [],
        rows: rows.map((row) => ({
          line: row.line,
          cells: roles.map((_, i) => row.text(i).slice(0, SHOWN.characters)),
          part: partOf(row, frame),
        })),
        roles,
        moreColumns: width - roles.length,
      };
    } finally {
      file.close();
    }
  });
}
