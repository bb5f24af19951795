import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import type { ListField } from '../../../src-shared/loops/list-columns.ts';
import type { ListRow, LoopList } from '../../../src-shared/loops/loop-list.ts';
import { InputFile } from '../bytes/input-file.ts';
import { formulaGuard } from '../cells/guard.ts';
import { markShownBy, parseEitherWay, type DecimalMark } from '../cells/number.ts';
import { FileProblem, namingFile, quoted } from '../file-problem.ts';
import type { SourceFile } from '../plant-export.ts';
import { findList, rowsUnder } from '../table/list-table.ts';
import type { StoredRow, Table } from '../table/table.ts';
import { CELL_READERS, CellProblem } from './list-cells.ts';
import { findListHeader, type ListHeader } from './list-header.ts';

const NUMBER_FIELDS: ListField[] = ['pvLow', 'pvHigh', 'gain', 'integralSeconds', 'derivativeSeconds'];
const TIME_FIELDS: ListField[] = [
  'integralSeconds',
  'derivativeSeconds',
  'settlingSeconds',
  'areaSettlingSeconds',
];

/** A column "Unit" holds either process units or these. */
const ENGINEERING_UNIT =
  /[%°]|\/(h|hr|s|min|d)$|^(m?bar[ag]?|[km]?pa[ag]?|psi[ag]?|deg ?[cf]|mm|gpm|ph|ppm)$/i;

function decimalMarkOf(table: Table, cells: string[]): DecimalMark {
  const shown = cells.map(markShownBy);
  if (shown.includes('.') || shown.includes(',')) return shown.includes('.') ? '.' : ',';
  return table.usualMark(',') ?? '.';
}

function readRow(row: StoredRow, { columns }: ListHeader, mark: DecimalMark, list: LoopList): void {
  const { line } = row;
  const values: Partial<Record<ListField, unknown>> = {};
  let isWhole = true;
  for (const [field, { column, header, unit }] of columns) {
    const cell = row.text(column).replaceAll('\u00a0', ' ').trim();
    const text = formulaGuard.unprotect(cell) ?? cell;
    try {
      const value = CELL_READERS[field](text, { mark, unit });
      if (value !== undefined) values[field] = value;
    } catch (error) {
      if (!(error instanceof CellProblem)) throw error;
      const message = `${header} ${text === '' ? 'is blank' : `cannot be ${quoted(text)}`}. ${error.message}`;
      if (error.isMinor) list.warnings.push(`Line ${line}: ${message} The cell was left out.`);
      else list.problems.push({ line, message, isUnknownTag: false });
      isWhole &&= error.isMinor;
    }
  }
  if (isWhole) list.rows.push({ line, values: values as ListRow['values'] });
}

function readList(file: InputFile, options: ReadOptions): LoopList {
  const { table, header } = findList(
    file,
    options,
    findListHeader,
    'this is no loop list. One has a row of headers with Loop, PV and OP, and then a row for each loop.',
  );
  if (header.repeated.length > 0)
    throw new FileProblem(
      `there are two columns ${quoted(header.repeated[0])}. Remove one.`,
      header.row.line,
    );
  const all = rowsUnder(table, header.row, 'a loop list');
  const cellsOf = (field: ListField): string[] =>
    all.map((row) => row.text(header.columns.get(field)?.column ?? -1));
  const area = header.columns.get('area');
  if (area && /^unit$/i.test(area.header) && cellsOf('area').some((cell) => ENGINEERING_UNIT.test(cell))) {
    header.columns.delete('area');
    header.unread.push(area.header);
  }
  const mark = decimalMarkOf(table, NUMBER_FIELDS.flatMap(cellsOf));
  const lacksUnit = (field: ListField): boolean =>
    header.columns.get(field)?.unit === null && cellsOf(field).some((cell) => parseEitherWay(cell, mark) > 0);
  const list: LoopList = {
    rows: [],
    problems: [],
    warnings: [
      ...(header.unread.length > 0
        ? [`These columns were not read: ${header.unread.map(quoted).join(', ')}.`]
        : []),
      ...TIME_FIELDS.filter(lacksUnit).map((field) => {
        const name = header.columns.get(field)?.header;
        return `${name} has no unit, and was read in seconds. For minutes, call the column "${name} (min)".`;
      }),
    ],
  };
  for (const row of all) {
    // Spreadsheets have headings, totals and notes between their rows.
    const hasTags = (['pv', 'op', 'sp'] as const).some(
      (field) => row.text(header.columns.get(field)?.column ?? -1) !== '',
    );
    if (hasTags) readRow(row, header, mark, list);
    else list.warnings.push(`Line ${row.line} names no tags, and was left out.`);
  }
  return list;
}

/** What a CSV file or a workbook says of each loop. Nothing is looked up here. */
export function readLoopList({ path, name }: SourceFile, options: ReadOptions = {}): LoopList {
  return namingFile(name, () => {
    const file = new InputFile(path);
    try {
      return readList(file, options);
    } finally {
      file.close();
    }
  });
}
