import { isDetectionLimit } from '../cells/detection-limit.ts';
import { isNumber } from '../cells/number.ts';
import { splitUnit } from '../cells/units.ts';
import { isSystemState } from '../cells/words.ts';
import { EndsTooSoon, FileProblem } from '../file-problem.ts';
import { StoredRow } from '../table/table.ts';
import { joinHeaderRows } from './header-rows.ts';
import { isTimeHeader } from './header-words.ts';
import { findNameRow } from './name-row.ts';
import { filled, holdsTime, isComment, isSetting, isUnitRow } from './row-kinds.ts';
import { withoutSummary } from './summary-rows.ts';

/** The head of a table, divided into its parts. */
export interface Frame {
  titles: StoredRow[];
  header: StoredRow;
  /** The header as it is written, on one row, several or none. */
  headerRows: StoredRow[];
  units: StoredRow | null;
  body: StoredRow[];
  /** How version 0.1 divided the table, where it took another row for the header. */
  former?: Frame;
}

/** Enough to show which columns hold data. */
const ROWS_SAMPLED = 5;

/** Seconds or milliseconds since 1970. */
const isEpoch = (cell: string): boolean => /^\d{10}(\d{3})?$/.test(cell);

/** Where a row of data has its time, or its first number. -1 for any other row, such as `Exported:,<time>`. */
function dataColumnOf(row: StoredRow): number {
  const cells = filled(row);
  if (isComment(row) || cells[0].endsWith(':')) return -1;
  const stamp = row.cells.findIndex(holdsTime);
  if (stamp >= 0) {
    const isLabelledTime =
      stamp > 0 && stamp === row.cells.length - 1 && !cells.some(isValue) && !cells.some(isDetectionLimit);
    return isLabelledTime ? -1 : stamp;
  }
  const epoch = row.cells.findIndex(isEpoch);
  if (epoch >= 0 && cells.filter(isValue).length > 1 && !cells.some(isTimeHeader)) return epoch;
  const isData = !cells.some(isTimeHeader) && (isNumber(cells[0]) || cells.filter(isNumber).length > 1);
  return isData ? row.cells.findIndex(isNumber) : -1;
}

/** Of the rows above the data, the one that names the most columns; if several do, the one that names the time. */
function chooseHeader(rows: StoredRow[]): StoredRow | undefined {
  const namesTime = (row: StoredRow): boolean => row.cells.some(isTimeHeader);
  const preferred = [
    rows.filter((row) => !isComment(row) && (!isUnitRow(row) || namesTime(row))),
    rows.filter((row) => filled(row).length > 1),
  ];
  const candidates = preferred.find((some) => some.some((row) => filled(row).length > 1)) ?? rows;
  const names = candidates.map((row) => new Set(row.cells.slice(1).filter((cell) => cell !== '')).size);
  const fullest = candidates.filter((_, i) => names[i] >= 0.6 * Math.max(...names));
  return fullest.find(namesTime) ?? fullest.find((row) => !isSetting(row)) ?? fullest[0];
}

/** The first row of data: the first one that is shaped like most, unless a header still follows it. */
function firstDataIndex(head: StoredRow[]): number {
  const columns = head.map(dataColumnOf);
  const shapes = Map.groupBy(head.keys(), (i) => columns[i]);
  shapes.delete(-1);
  // A logger's first line has its serial numbers, and may be wider than a short table is long.
  const isLoggerLine = shapes.get(columns[0])?.length === 1 && !head[0].cells.some(holdsTime);
  if (isLoggerLine && shapes.size > 1) shapes.delete(columns[0]);
  const weight = (rows: number[]): number => rows.reduce((sum, i) => sum + filled(head[i]).length, 0);
  const [commonest] = [...shapes.values()].sort((a, b) => weight(b) - weight(a));
  if (!commonest) return -1;
  const timeHeader = head.findIndex(
    (row, i) => columns[i] < 0 && isTimeHeader(row.text(columns[commonest[0]])) && filled(row).length > 1,
  );
  const hasRowsBelow = timeHeader >= 0 && timeHeader < commonest[commonest.length - 1];
  return hasRowsBelow ? columns.findIndex((column, i) => i > timeHeader && column >= 0) : commonest[0];
}

/** Times along a row, and under it rows that have a name and values but no time. */
function refuseTransposed(head: StoredRow[]): void {
  const at = head.findIndex(({ cells }) => cells.length > 2 && cells.slice(-2).every(holdsTime));
  if (at < 0 || head[at].cells.some(isNumber)) return;
  const below = head.slice(at + 1);
  const isTagRow = ({ cells }: StoredRow): boolean => !isNumber(cells[0]) && !cells.some(holdsTime);
  if (!below.every(isTagRow) || !below.some(({ cells }) => cells.some(isNumber))) return;
  throw new FileProblem(
    'the times run along a row, with a row for each tag. Transpose the table, so that the times run down a column.',
    head[at].line,
  );
}

/** Rows that are shaped like data may be settings, with the true header still under them. */
function skipSettings(head: StoredRow[], first: number): number {
  const isNames = (row: StoredRow, next: StoredRow | undefined): boolean =>
    next !== undefined &&
    next.cells.length > 1 &&
    row.cells.length >= next.cells.length &&
    isTimeHeader(row.text(0)) &&
    dataColumnOf(next) === 0 &&
    !row.cells.some((cell) => isNumber(cell) || holdsTime(cell));
  const at = head.findIndex((row, i) => i > first && isNames(row, head[i + 1]));
  // Under rows of data it is a second table's.
  const isData = (row: StoredRow): boolean => dataColumnOf(row) === 0;
  return at < 0 || head.slice(first, at).some(isData) ? first : at + 1;
}

/** A logger's line of settings is wider than any row of data, wherever those have their times. */
function headerUnderWideTitle(
  above: StoredRow[],
  title: StoredRow,
  data: StoredRow[],
): StoredRow | undefined {
  if (title.cells.some(isTimeHeader) || data.some(({ width }) => width >= title.cells.length))
    return undefined;
  const time = data[0].cells.findIndex(holdsTime);
  return above.find(
    (row) =>
      row.line > title.line &&
      time >= 0 &&
      filled(row).length === data[0].width &&
      isTimeHeader(row.text(time)),
  );
}

/** A table that starts with its data, or has only a title over it. */
function headerless(head: StoredRow[], first: number): Frame {
  if (head[first].cells.some(holdsTime)) return namelessFrame(head, first);
  throw new FileProblem(
    'there is no header. Add a first row that names the time column and each tag.',
    head[0].line,
  );
}

export function namelessFrame(head: StoredRow[], first: number): Frame {
  const body = head.slice(first);
  const width = Math.max(...body.map(({ cells }) => cells.length));
  const header = new StoredRow({ line: body[0].line, width, text: () => '' });
  return { titles: head.slice(0, first), header, headerRows: [], units: null, body };
}

/** Takes the fullest row above the data for the header, or rows that complete one another. */
function frameByShape(head: StoredRow[], first: number, headerLine?: number): Frame | null {
  const above = head.slice(0, first);
  const found = joinHeaderRows(above, head[first]);
  const joined = headerLine && found?.parts[0] !== head[0] ? null : found;
  const header = joined?.header ?? (headerLine ? head[0] : chooseHeader(above));
  return header ? frameAround(head, first, header, joined?.parts ?? [header]) : null;
}

export function findFrame(rows: StoredRow[], headerLine?: number): Frame {
  if (rows.length === 0) throw new EndsTooSoon('the file is empty: it has no data.');
  refuseTransposed(rows);
  const head = withoutSummary(rows);
  const start = headerLine
    ? head.findIndex((row, i) => i > 0 && dataColumnOf(row) >= 0)
    : firstDataIndex(head);
  if (start < 0) throw noData(head);
  const former = frameByShape(head, start, headerLine);
  if (!former) return headerless(head, start);
  if (headerLine) return former;

  const first = skipSettings(head, start);
  if (first > start) return { ...frameAround(head, first, head[first - 1], [head[first - 1]]), former };
  const above = head.slice(0, first);
  const isTitle = ({ width, cells }: StoredRow): boolean => width === 1 && !isTimeHeader(cells[0]);
  if (above.every(isTitle) && head[first].cells.length > 1 && head[first].cells.some(holdsTime))
    return { ...headerless(head, first), former };
  const names = findNameRow(above, former.header, head.slice(first, first + ROWS_SAMPLED));
  if (!names) {
    const merged = former.headerRows.length === 1 && joinHeaderRows(above, head[first], true);
    if (merged) return { ...frameAround(head, first, merged.header, merged.parts), former };
    const under = headerUnderWideTitle(above, former.header, head.slice(first));
    return under ? { ...frameAround(head, first, under, [under]), former } : former;
  }
  const written = above.filter(({ line }) => line === names.line);
  return { ...frameAround(head, first, names, written), former };
}

function frameAround(head: StoredRow[], first: number, header: StoredRow, headerRows: StoredRow[]): Frame {
  const at = head.indexOf(headerRows[0]);
  const between = head.slice(at + headerRows.length, first);
  const labelledAbove = head
    .slice(0, at)
    .filter((row) => filled(row).length > 1 && row.width === header.width);
  const units = [...between, ...labelledAbove.slice(-1)].find(
    (row) => isUnitRow(row) && !filled(row).some(isNumber),
  );
  // A row with figures under the header may be data that cannot be read, and must then be reported.
  const unread = between.filter(
    (row) =>
      row !== units &&
      filled(row).some(isValue) &&
      (/\d/.test(row.text(0)) || (isSystemState(row.text(0)) && row.cells.some(isNumber))),
  );
  return {
    titles: head.slice(0, at),
    header,
    headerRows,
    units: units ?? null,
    body: [...unread, ...head.slice(first)],
  };
}

const isValue = (cell: string): boolean => isNumber(cell) || isSystemState(cell);

function noData(head: StoredRow[]): FileProblem {
  const at = head.findIndex((row) => row.cells.some((cell) => isTimeHeader(splitUnit(cell).name)));
  const below = at >= 0 ? head[at + 1] : undefined;
  if (head.length === 1 && at < 0) return new EndsTooSoon('there is one line and no data.');
  if (at >= 0 && (!below || (below === head.at(-1) && isUnitRow(below))))
    return new EndsTooSoon('there is a header but no data under it.', head[at].line);
  return new FileProblem(
    'no row of data was found. A row needs a time, such as 2026-03-17 08:00:00 or elapsed seconds, and a value.',
    below?.line,
  );
}
