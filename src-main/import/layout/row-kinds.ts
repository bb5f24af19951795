import { looksLikeUnit } from '../cells/units.ts';
import type { StoredRow } from '../table/table.ts';
import { parseTimeOfDay } from '../time/clock.ts';
import { parseStamp } from '../time/stamp.ts';

export const filled = (row: StoredRow): string[] => row.cells.filter((cell) => cell !== '');

export const isComment = (row: StoredRow): boolean => /^(#\s*\S|\/\/)/.test(row.text(0));

export const holdsTime = (cell: string): boolean => parseStamp(cell) !== null || parseTimeOfDay(cell) >= 0;

export function isUnitRow(row: StoredRow): boolean {
  if (/^(eng(ineering)?\.? ?)?(units?|uom|einheit(en)?|unit[eé]s?):?$/i.test(row.text(0))) return true;
  const cells = row.cells.slice(1).filter((cell) => cell !== '');
  const units = cells.filter((cell) => looksLikeUnit(cell) || /^\[.*\]$/.test(cell));
  return cells.length > 0 && units.length >= cells.length / 2;
}
