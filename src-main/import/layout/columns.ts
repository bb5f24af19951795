import { isNumber, parseEitherWay } from '../cells/number.ts';
import { looksLikeUnit } from '../cells/units.ts';
import { isSystemState } from '../cells/words.ts';
import { parseTimeOfDay } from '../time/clock.ts';
import { parseStamp } from '../time/stamp.ts';
import type { Frame } from './frame.ts';
import { isBareRole, isClearTimeHeader, keyOf, KEYS, nameGuard, TIME_ENDING } from './header-words.ts';

/** What the head of a table shows of one column. */
export interface Column {
  index: number;
  header: string;
  /** The header without its unit, case and punctuation. */
  key: string;
  /** Its cell in a row of units. */
  unit: string;
  /** Those that are not blank. */
  cells: string[];
  content: 'stamps' | 'clocks' | 'numbers' | 'text' | 'nothing';
}

/** Enough to tell a column's content. */
const CELLS_JUDGED = 40;

function contentOf(cells: string[]): Column['content'] {
  const stride = Math.ceil(cells.length / CELLS_JUDGED);
  const judged = cells.filter((cell, i) => i % stride === 0 && !isSystemState(cell));
  const mostly = (test: (cell: string) => boolean): boolean =>
    judged.filter(test).length >= judged.length / 2;
  if (judged.length === 0) return 'nothing';
  if (judged.every(isNumber)) return 'numbers';
  if (mostly((cell) => parseStamp(cell) !== null)) return 'stamps';
  if (mostly((cell) => !Number.isNaN(parseTimeOfDay(cell)))) return 'clocks';
  return mostly(isNumber) ? 'numbers' : 'text';
}

/**
 * A table of estimates has `time`, then `X` and `X.sd` for each state, with names that scripts need unguarded. What has
 * a deviation is a quantity, even if it is called `quality` or `index`, so it is read as if it were guarded. A value or
 * a loop's signal is a quantity already, and keeps its meaning.
 */
function headerAt(header: Frame['header'], index: number): string {
  const text = header.text(index);
  if (index === 0 || header.text(0) !== 'time' || header.text(index + 1) !== `${text}.sd`) return text;
  return text[0] === "'" || KEYS.value.test(keyOf(text)) || isBareRole(text) ? text : nameGuard.protect(text);
}

export function describeColumns({ header, headerRows, units, body }: Frame): Column[] {
  const named = headerRows.length > 0 ? header.cells.length : header.width;
  // The last column may lack a name: PI puts a tag's name over its times, and nothing over its values.
  const hasUnnamedLast =
    header.width > named && body.filter((row) => row.cells.length === named + 1).length > body.length / 2;
  const endsInStamps = contentOf(body.map((row) => row.text(named - 1)).filter(Boolean)) === 'stamps';
  return Array.from({ length: named + (hasUnnamedLast || endsInStamps ? 1 : 0) }, (_, index) => {
    const cells = body.map((row) => row.text(index)).filter((cell) => cell !== '');
    const text = headerAt(header, index);
    return {
      index,
      header: text,
      key: keyOf(text),
      unit: units?.text(index) ?? '',
      cells,
      content: contentOf(cells),
    };
  });
}

export const isUnnamed = ({ header, key }: Column): boolean =>
  header === '' || (KEYS.value.test(key) && header[0] !== "'");

export const namesTime = ({ header }: Column): boolean =>
  isClearTimeHeader(header) || TIME_ENDING.test(header);

export const hasTimeOfDay = ({ cells }: Column): boolean => cells.some((cell) => parseStamp(cell)?.time);

export const holdsUnits = ({ content, cells }: Column): boolean =>
  content === 'text' && cells.every(looksLikeUnit) && cells.some((cell) => !/^[A-Z]$/.test(cell));

export const numbersIn = ({ cells }: Column): number[] =>
  cells.map((cell) => parseEitherWay(cell, '.')).filter(Number.isFinite);

/** The share of steps that go the way that most do: near 1 for a time, near a half for a measurement. */
export function steadiness(values: number[]): number {
  const steps = values
    .slice(1)
    .map((value, i) => Math.sign(value - values[i]))
    .filter(Boolean);
  const rising = steps.filter((step) => step > 0).length;
  return steps.length === 0 ? 1 : Math.max(rising, steps.length - rising) / steps.length;
}
