import { isNumber } from '../cells/number.ts';
import { looksLikeUnit } from '../cells/units.ts';
import { isSystemState } from '../cells/words.ts';
import type { StoredRow } from '../table/table.ts';
import { parseTimeOfDay } from '../time/clock.ts';
import { parseStamp } from '../time/stamp.ts';
import { isTimeHeader } from './header-words.ts';

export const filled = (row: StoredRow): string[] => row.cells.filter((cell) => cell !== '');

/** `#N/A` is a value. */
export const isComment = (row: StoredRow): boolean =>
  /^(#\s*\S|\/\/)/.test(row.text(0)) && !isSystemState(row.text(0));

export const holdsTime = (cell: string): boolean => parseStamp(cell) !== null || parseTimeOfDay(cell) >= 0;

/** A title such as `Site:,North` or `Rows,18`, which is as wide as a narrow table's header. */
export function isSetting(row: StoredRow): boolean {
  const [label, value, ...rest] = filled(row);
  return (
    rest.length === 0 && value !== undefined && (label.endsWith(':') || isNumber(value) || holdsTime(value))
  );
}

export function isUnitRow(row: StoredRow): boolean {
  if (/^(eng(ineering)?\.? ?)?(units?|uom|einheit(en)?|unit[eé]s?):?$/i.test(row.text(0))) return true;
  // The first cell is mostly the time's, and may hold a label. Where it is the only one, the time stands elsewhere.
  const isAlone = row.cells.length === 1 && row.width > 1 && !isTimeHeader(row.text(0));
  const cells = row.cells.slice(isAlone ? 0 : 1).filter((cell) => cell !== '');
  const units = cells.filter((cell) => looksLikeUnit(cell) || /^\[.*\]$/.test(cell));
  return cells.length > 0 && units.length >= cells.length / 2;
}
