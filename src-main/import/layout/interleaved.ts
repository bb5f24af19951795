import { parseEitherWay } from '../cells/number.ts';
import { isSystemState } from '../cells/words.ts';
import type { StoredRow } from '../table/table.ts';
import type { Column } from './columns.ts';

/** A table that names a device in each row has few columns, and a wide one must not be searched in pairs. */
const MOST_COLUMNS = 30;
const FEWEST_ROWS_EACH = 4;
/** How much smoother a signal must become when each label's rows are taken by themselves. */
const SMOOTHER = 5;

/** Neither a blank, a measurement nor a word for a bad value. */
const isLabel = (cell: string): boolean => !/^$|^[-+]?\d*[.,]\d/.test(cell) && !isSystemState(cell);

function meanStep(series: number[][]): number {
  const steps = series
    .flatMap((values) => values.slice(1).map((value, i) => Math.abs(value - values[i])))
    .filter(Number.isFinite);
  return steps.reduce((sum, step) => sum + step, 0) / steps.length;
}

/**
 * Whether the column's few labels take turns, and a signal jumps with them: the rows then come from several devices
 * that each have their own times. A mode moves signals too, but it holds from one row to the next.
 */
export function labelsInterleavedRows({ index }: Column, columns: Column[], body: StoredRow[]): boolean {
  if (columns.length > MOST_COLUMNS) return false;
  const labels = body.map((row) => row.text(index));
  const changes = labels.filter((label, i) => i > 0 && label !== labels[i - 1]).length;
  if (changes < 0.75 * labels.length || !labels.every(isLabel)) return false;
  const groups = [...Map.groupBy(body, (row) => row.text(index)).values()];
  if (groups.length * FEWEST_ROWS_EACH > body.length) return false;
  return columns.some((other) => {
    if (other.index === index || other.content !== 'numbers') return false;
    const valuesIn = (rows: StoredRow[]): number[] =>
      rows.map((row) => parseEitherWay(row.text(other.index), '.'));
    const within = meanStep(groups.map(valuesIn));
    return within > 0 && within * SMOOTHER < meanStep([valuesIn(body)]);
  });
}
