import { GOOD, NOT_GOOD } from '../cells/quality.ts';
import type { StoredRow } from '../table/table.ts';
import { holdsUnits, numbersIn, type Column } from './columns.ts';
import { KEYS, looksLikeInstrument } from './header-words.ts';
import { columnsOfTime } from './layout.ts';
import { collisions } from './long-block.ts';
import { holdsUaCodes, inEnglish } from './quality-evidence.ts';
import type { Group } from './time-groups.ts';

/** Under a header that does not say so, fewer rows than this count up by chance, unless they start at 1. */
const FEWEST_COUNTED = 3;
/** So many rows at one or two times are a snapshot of many tags. */
const SNAPSHOT_ROWS = 50;

const isGuarded = ({ header }: Column): boolean => header.startsWith("'");

/** It counts the rows, and either says so or stands ahead of the time, where no measurement does. */
function isCounter(column: Column, timeColumn: number): boolean {
  if (column.content !== 'numbers') return false;
  const numbers = numbersIn(column);
  const steps = new Set(numbers.slice(1).map((number, i) => number - numbers[i]));
  if (!numbers.every(Number.isInteger)) return false;
  if (KEYS.counter.test(column.key))
    return [...steps].every((step) => step > 0) || (steps.size === 1 && steps.has(-1));
  const isEnough = numbers.length >= FEWEST_COUNTED || numbers[0] === 1;
  return column.index < timeColumn && isEnough && steps.size === 1 && steps.has(1);
}

/** A building controller's notes on its own logging: `{start}`, `{ }`. */
const isTrendFlags = ({ key, cells }: Column): boolean =>
  key.endsWith('flags') && cells.length > 0 && cells.every((cell) => /^\{.*\}$/.test(cell));

/** Without the columns in which a logger keeps account of its rows. */
export function withoutLoggerColumns(group: Group): Group {
  const columns = group.columns.filter(
    (column) => isGuarded(column) || !(isCounter(column, group.time.column) || isTrendFlags(column)),
  );
  return columns.length > 0 && columns.length < group.columns.length ? { ...group, columns } : group;
}

const holdsQualities = ({ cells }: Column): boolean =>
  cells.some((cell) => cell === '192' || GOOD.test(cell)) &&
  cells.every(
    (cell) =>
      /^(0|4|8|12|16|2[048]|64|68|8[048]|192|216)$/.test(cell) || GOOD.test(cell) || NOT_GOOD.test(cell),
  );

/** A mode or a grade is text too, but it does not tell rows of one time apart, nor change with every row. */
function namesTags(column: Column, { time }: Group, rows: StoredRow[], value: Column | undefined): boolean {
  const hasOneValue = value !== undefined;
  // A row of totals has no time, and no tag.
  const body = rows.filter((row) => columnsOfTime(time).some((at) => /\d/.test(row.text(at))));
  const cells = body.map((row) => row.text(column.index));
  if (cells.length === 0 || cells.includes('')) return false;
  if (KEYS.localTag.test(column.key) && hasOneValue) return true;
  const names = [...new Set(cells)];
  const areInstruments = names.filter(looksLikeInstrument).length > names.length / 2;
  if (areInstruments && value && KEYS.value.test(value.key)) return true;
  const recur = names.length <= cells.length / 2;
  const shared = collisions(body, time, []);
  if (shared >= body.length / 4 && collisions(body, time, [column]) <= shared / 10)
    return recur || areInstruments || (body.length >= SNAPSHOT_ROWS && body.length - shared <= 2);
  // Tags that are logged at times of their own take turns, or each starts the clock again.
  const changes = cells.flatMap((cell, i) => (i > 0 && cell !== cells[i - 1] ? [i] : []));
  const takeTurns = changes.length >= names.length && changes.length >= cells.length / 3;
  const clock = (i: number): string =>
    columnsOfTime(time)
      .map((at) => body[i].text(at))
      .join(' ');
  const rises = clock(0) < clock(Math.min(1, body.length - 1));
  const restart = recur && changes.length > 0 && changes.every((i) => clock(i) < clock(i - 1) === rises);
  return hasOneValue && areInstruments && (takeTurns || restart);
}

/**
 * Where the cells show a long table under headers that are not known, gives each column the key of its role.
 * `null` for any other table.
 */
export function withLongRoles(group: Group, body: StoredRow[]): Group | null {
  const plain = group.columns.filter((column) => !isGuarded(column));
  if (plain.length < group.columns.length || !plain.some(({ content }) => content === 'text')) return null;
  const unit = plain.find(holdsUnits);
  const quality = plain.findLast(
    (column) => KEYS.quality.test(inEnglish(column.key)) || holdsQualities(column) || holdsUaCodes(column),
  );
  const rest = plain.filter((column) => column !== unit && column !== quality);
  const numbers = rest.filter(({ content }) => content === 'numbers');
  const value = numbers.length === 1 ? numbers[0] : numbers.find(({ key }) => KEYS.value.test(key));
  const texts = rest.filter(({ content }) => content === 'text');
  const isInstruments = ({ cells }: Column): number => Number(looksLikeInstrument(cells[0]));
  const name = texts
    .sort((a, b) => isInstruments(b) - isInstruments(a))
    .find((column) => namesTags(column, group, body, value));
  if (!name || numbers.length === 0) return null;
  const keys = new Map([
    [name, 'tag'],
    [value, 'value'],
    [unit, 'unit'],
    [quality, quality && KEYS.quality.test(quality.key) ? quality.key : 'quality'],
  ]);
  return { ...group, columns: plain.map((column) => ({ ...column, key: keys.get(column) ?? column.key })) };
}
