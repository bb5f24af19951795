import { createHash } from 'node:crypto';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import type { InputFile } from './bytes/input-file.ts';
import { attempt, FileProblem, IsLoopList, quoted } from './file-problem.ts';
import { describeColumns } from './layout/columns.ts';
import type { Frame } from './layout/frame.ts';
import { frameAsGiven } from './layout/given-frame.ts';
import { isLoopList } from './loops/list-header.ts';
import { openCsv } from './table/csv-table.ts';
import { readHead, type Table } from './table/table.ts';
import { isWorkbook, openWorkbook } from './workbook/open-workbook.ts';

export interface FramedTable {
  table: Table;
  frame: Frame;
}

function framed(table: Table, options: ReadOptions): FramedTable {
  const head = readHead(table.rows(null), options.headerLine);
  if (isLoopList(head)) throw new IsLoopList();
  return { table, frame: frameAsGiven(table, head, options) };
}

/** A text file's table; or a workbook's chosen sheet, by default the first that holds data. */
export function openTable(file: InputFile, options: ReadOptions): FramedTable {
  if (!isWorkbook(file)) return framed(openCsv(file, options), options);
  const sheets = openWorkbook(file);
  const named = sheets.filter(({ name }) => options.sheet === undefined || name === options.sheet);
  if (named.length === 0) {
    throw new FileProblem(
      `there is no sheet ${quoted(options.sheet ?? '')}, only ${sheets.map(({ name }) => quoted(name)).join(', ')}.`,
    );
  }
  const attempts = named.map(({ table }) => attempt(() => framed(table, options)));
  const [first] = named.flatMap(({ name }, i) =>
    attempts[i] instanceof FileProblem ? [] : [{ name, ...attempts[i] }],
  );
  if (!first) throw attempts.find((problem) => problem instanceof IsLoopList) ?? attempts[0];
  // A chosen sheet may be a remembered one, so the others are named even then.
  const holdsData = (sheet: (typeof sheets)[number]): boolean =>
    !((attempts[named.indexOf(sheet)] ?? attempt(() => framed(sheet.table, {}))) instanceof FileProblem);
  const unread = sheets
    .filter((sheet) => sheet.name !== first.name && holdsData(sheet))
    .map(({ name }) => quoted(name))
    .join(', ');
  if (unread)
    first.table.warnings = [
      `Only the sheet ${quoted(first.name)} was read. For ${unread}, import the file again and choose that sheet (--sheet).`,
    ];
  return first;
}

/**
 * Names a file's layout by its header as read with no options, so that the options can be looked up by it.
 * Stored keys were made of the row that version 0.1 took for the header.
 */
export function layoutKey(file: InputFile): string {
  const opened = attempt(() => openTable(file, {}));
  const text =
    opened instanceof FileProblem ? firstLine(file) : headerText(opened.frame.former ?? opened.frame);
  return createHash('sha256').update(text).digest('hex');
}

/** A date in it would make each day's file a layout of its own. */
function firstLine(file: InputFile): string {
  const [line] = file
    .read(0, 200)
    .toString('latin1')
    .split(/[\r\n]/);
  return /\d\d:\d\d|\d{4}-\d\d|\d\d([./])\d\d\1\d\d/.test(line) ? line.replace(/\d+/g, '0') : line;
}

/** Tables with no header are told apart by what their columns hold. */
const headerText = (frame: Frame): string =>
  (frame.headerRows.length > 0
    ? frame.header.cells
    : describeColumns(frame).map(({ content }) => content)
  ).join('\n');
