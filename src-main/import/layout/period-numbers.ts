import { FileProblem, quoted } from '../file-problem.ts';
import type { StoredRow } from '../table/table.ts';
import { HOUR } from '../time/clock.ts';
import { hasTimeOfDay, type Column } from './columns.ts';
import { KEYS } from './header-words.ts';
import { columnsOfTime, type TimeColumns } from './layout.ts';

/** A day of 25 hours has so many periods of five minutes. */
const MOST_PERIODS = 300;
/** Fewer steps of one may be a measurement's. */
const FEWEST_STEPS = 2;

const hasOtherRole = ({ key }: Column): boolean =>
  [KEYS.tag, KEYS.localTag, KEYS.name, KEYS.value].some((pattern) => pattern.test(key));

function countsThrough(days: StoredRow[][], { index, cells }: Column): boolean {
  if (!cells.every((cell) => /^\d+$/.test(cell) && Number(cell) <= MOST_PERIODS)) return false;
  const steps = days.flatMap((rows) =>
    rows.slice(1).map((row, i) => Number(row.text(index)) - Number(rows[i].text(index))),
  );
  const ones = steps.filter((step) => Math.abs(step) === 1);
  // A period may be missing here and there.
  return (
    ones.length >= Math.max(FEWEST_STEPS, steps.length / 2) &&
    steps.every((step) => Math.sign(step) === ones[0])
  );
}

/**
 * Refuses rows that share a date, or an hour, and are told apart by a count: half hours, quarter hours or shifts.
 * Nothing says when the first period starts, and without it all rows but the last would be lost.
 */
export function refusePeriodNumbers(
  time: TimeColumns,
  columns: Column[],
  data: Column[],
  body: StoredRow[],
): void {
  const isDate = time.form.kind !== 'clock' && (time.form.kind !== 'number' || time.form.numeric.isLocal);
  if (!isDate || hasTimeOfDay(columns[time.column]) || time.addends.some(({ scale }) => scale !== HOUR))
    return;
  const names = data.filter(
    (column) => column.content === 'text' || (hasOtherRole(column) && !KEYS.value.test(column.key)),
  );
  const key = [...columnsOfTime(time), ...names.map(({ index }) => index)];
  const days = [...Map.groupBy(body, (row) => key.map((index) => row.text(index)).join('\n')).values()];
  const numbers = data.filter(({ content }) => content === 'numbers');
  const periods = numbers.find((column) => !hasOtherRole(column) && countsThrough(days, column));
  if (!periods || data.length < 2) return;
  throw new FileProblem(
    `the column ${quoted(periods.header)} numbers the periods of each ${time.addends.length > 0 ? 'hour' : 'day'}, and does not say when they begin. Add a column of clock times, such as 08:30.`,
    body[0].line,
  );
}
