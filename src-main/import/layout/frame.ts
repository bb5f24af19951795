import { isNumber } from '../cells/number.ts';
import { looksLikeUnit, splitUnit } from '../cells/units.ts';
import { isSystemState } from '../cells/words.ts';
import { EndsTooSoon, FileProblem } from '../file-problem.ts';
import type { StoredRow } from '../table/table.ts';
import { parseTimeOfDay } from '../time/clock.ts';
import { parseStamp } from '../time/stamp.ts';
import { isTimeHeader } from './header-words.ts';

/** The head of a table, divided into its parts. */
export interface Frame {
  titles: StoredRow[];
  header: StoredRow;
  units: StoredRow | null;
  body: StoredRow[];
}

const filled = (row: StoredRow): string[] => row.cells.filter((cell) => cell !== '');
const isComment = (row: StoredRow): boolean => /^(#\s*\S|\/\/)/.test(row.text(0));

/** Where a row of data has its time, or its first number. -1 for any other row, such as `Exported:,<time>`. */
function dataColumnOf(row: StoredRow): number {
  const cells = filled(row);
  if (isComment(row) || cells[0].endsWith(':')) return -1;
  const stamp = row.cells.findIndex((cell) => parseStamp(cell) !== null || parseTimeOfDay(cell) >= 0);
  if (stamp >= 0) {
    const isLabelledTime = stamp > 0 && stamp === row.cells.length - 1 && !cells.some(isNumber);
    return isLabelledTime ? -1 : stamp;
  }
  const isData = !cells.some(isTimeHeader) && (isNumber(cells[0]) || cells.filter(isNumber).length > 1);
  return isData ? row.cells.findIndex(isNumber) : -1;
}

function isUnitRow(row: StoredRow): boolean {
  if (/^(eng(ineering)?\.? ?)?(units?|uom|einheit(en)?|unit[eé]s?):?$/i.test(row.text(0))) return true;
  const cells = row.cells.slice(1).filter((cell) => cell !== '');
  const units = cells.filter((cell) => looksLikeUnit(cell) || /^\[.*\]$/.test(cell));
  return cells.length > 0 && units.length >= cells.length / 2;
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
  return fullest.find(namesTime) ?? fullest[0];
}

/** The first row of data: the first one that is shaped like most, unless a header still follows it. */
function firstDataIndex(head: StoredRow[]): number {
  const columns = head.map(dataColumnOf);
  const shapes = Map.groupBy(head.keys(), (i) => columns[i]);
  shapes.delete(-1);
  const weight = (rows: number[]): number => rows.reduce((sum, i) => sum + filled(head[i]).length, 0);
  const [commonest] = [...shapes.values()].sort((a, b) => weight(b) - weight(a));
  if (!commonest) return -1;
  const timeHeader = head.findIndex(
    (row, i) => columns[i] < 0 && isTimeHeader(row.text(columns[commonest[0]])) && filled(row).length > 1,
  );
  const hasRowsBelow = timeHeader >= 0 && timeHeader < commonest[commonest.length - 1];
  return hasRowsBelow ? columns.findIndex((column, i) => i > timeHeader && column >= 0) : commonest[0];
}

export function findFrame(head: StoredRow[], headerLine?: number): Frame {
  if (head.length === 0) throw new EndsTooSoon('the file is empty: it has no data.');
  const first = headerLine
    ? head.findIndex((row, i) => i > 0 && dataColumnOf(row) >= 0)
    : firstDataIndex(head);
  if (first < 0) throw noData(head);
  const header = headerLine ? head[0] : chooseHeader(head.slice(0, first));
  if (!header) {
    throw new FileProblem(
      'there is no header. Add a first row that names the time column and each tag.',
      head[0].line,
    );
  }
  const at = head.indexOf(header);
  const between = head.slice(at + 1, first);
  const labelledAbove = head
    .slice(0, at)
    .filter((row) => filled(row).length > 1 && row.width === header.width);
  const units = [...between, ...labelledAbove.slice(-1)].find(
    (row) => isUnitRow(row) && !filled(row).some(isNumber),
  );
  // A row with figures under the header may be data that cannot be read, and must then be reported.
  const unread = between.filter(
    (row) => row !== units && filled(row).some(isValue) && /\d/.test(row.text(0)),
  );
  return { titles: head.slice(0, at), header, units: units ?? null, body: [...unread, ...head.slice(first)] };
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
