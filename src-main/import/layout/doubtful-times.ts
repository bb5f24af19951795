import { FileProblem, quoted } from '../file-problem.ts';
import { parseStamp } from '../time/stamp.ts';
import { numbersIn, type Column } from './columns.ts';
import { KEYS } from './header-words.ts';
import type { TimeColumns } from './layout.ts';

/** Excel saves a long number as it shows it, with six digits at most. */
const ROUNDED = /^\d([.,]\d{1,5})?e\+?\d+$/i;

/** In any unit, a time since 1970 is larger, and an elapsed one starts smaller. */
const SMALLEST_EPOCH_TIME = 3e8;

export function refuseRoundedTimes(column: Column, line: number): void {
  const scientific = column.cells.filter((cell) => /\de\+?\d+$/i.test(cell));
  const isRounded =
    scientific.length > column.cells.length / 2 &&
    scientific.every((cell) => ROUNDED.test(cell)) &&
    numbersIn(column).every((value) => value >= SMALLEST_EPOCH_TIME);
  if (!isRounded) return;
  throw new FileProblem(
    `the times have been rounded, as in ${quoted(scientific[0])}, probably by a spreadsheet. Import the original export, or format the column as a whole number before you save it.`,
    line,
  );
}

/** A column that seems to give the zone of local times, in a form that is not read. */
export function unappliedZoneWarnings(time: TimeColumns, columns: Column[]): string[] {
  const isLocal =
    time.offset === null &&
    time.offsetColumn === null &&
    (time.form.kind !== 'number' || time.form.numeric.isLocal) &&
    typeof parseStamp(columns[time.column].cells[0] ?? '')?.offset !== 'number';
  // A controller has an offset, and a furnace a zone.
  const zone = columns.find(
    ({ header, key, content }) =>
      KEYS.zone.test(key) && header[0] !== "'" && (!/^(offset|zone)$/.test(key) || content === 'clocks'),
  );
  return isLocal && zone
    ? [`The column ${quoted(zone.header)} was not applied to the times. Check the time zone (--timezone).`]
    : [];
}
