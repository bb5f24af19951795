import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { parseHalfOfDay, parseOffset } from '../time/clock.ts';
import { NUMERIC_TIMES, numericTimeOf } from '../time/numeric-time.ts';
import { parseStamp } from '../time/stamp.ts';
import { hasTimeOfDay, namesTime, numbersIn, steadiness, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { isClearTimeHeader, isTimeHeader, KEYS, TIME_ENDING, wordsOf } from './header-words.ts';
import type { TimeColumns, TimeForm } from './layout.ts';
import { addendsOf, isNumericClock, nearestTo } from './time-addends.ts';

/** The columns that hold a time, or a time's main part. Written dates come before clocks, and clocks before numbers. */
export function findTimeCandidates(frame: Frame, columns: Column[], { timeColumn }: ReadOptions): Column[] {
  if (timeColumn !== undefined) {
    const chosen = columns.find(({ header }) => header === timeColumn) ?? columns[Number(timeColumn) - 1];
    if (!chosen)
      throw new FileProblem(
        `there is no column ${quoted(timeColumn)} to take the time from.`,
        frame.header.line,
      );
    return [chosen];
  }
  const numbers = columns.filter(({ content }) => content === 'numbers');
  const filled = columns.filter(({ content }) => content === 'stamps');
  // A pair's empty column of times still stands between its neighbours' values.
  const isEmptyTwin = (column: Column): boolean =>
    column.content === 'nothing' &&
    namesTime(column) &&
    filled.some(({ header }) => header === column.header || TIME_ENDING.test(header));
  const stamps = columns.filter((column) => column.content === 'stamps' || isEmptyTwin(column));
  const clear = numbers.filter(namesTime);
  const isDate = (column: Column): boolean =>
    isTimeHeader(column.header) && /^(date|datum|day)$/.test(column.key);
  const holdsDays = (column: Column): boolean =>
    isDate(column) && numericTimeOf(numbersIn(column), [column.key]).isLocal;
  const choices = [
    // A column of dates that is named for something else, such as a last calibration, is the last resort.
    stamps.some((column) => namesTime(column) || column.index === 0) || clear.length === 0 ? stamps : [],
    numbers.filter(({ key }) => /^(year|yyyy|jahr)$/.test(key) && datePartsOf(columns)),
    columns.some(({ content }) => content === 'clocks') ? numbers.filter(isDate) : [],
    columns.some(isNumericClock) ? numbers.filter(holdsDays) : [],
    columns.filter((column) => column.content === 'clocks' && (namesTime(column) || column.index === 0)),
    clear.some(({ header }) => isClearTimeHeader(header)) || clear.every(isSteady) ? clear : [],
    numbers.filter((column) => isTimeHeader(column.header) && isSteady(column)).slice(0, 1),
  ];
  return choices.find((candidates) => candidates.length > 0) ?? noTime(frame, columns);
}

const isSteady = (column: Column): boolean => steadiness(numbersIn(column)) > 0.9;

function noTime({ header, body }: Frame, columns: Column[]): never {
  const named = columns.find((column) => namesTime(column) && column.cells.length > 0);
  if (named) {
    const cause = `the time ${quoted(named.cells[0])} cannot be read`;
    throw new FileProblem(`${cause}. Write times as 2026-03-17 08:00:00.`, body[0].line);
  }
  throw new FileProblem(
    'no column holds a time. Add one with dates or elapsed seconds, or say which column it is (--time-column).',
    header.line,
  );
}

function datePartsOf(columns: Column[]): TimeForm | undefined {
  const [month, day] = [/^(month|monat)$/, /^(day|tag)$/].map((pattern) =>
    columns.find(({ key }) => pattern.test(key)),
  );
  return month && day && { kind: 'parts', month: month.index, day: day.index };
}

function formOf(column: Column, columns: Column[], { timeUnit }: ReadOptions): TimeForm {
  if (column.content === 'clocks') return { kind: 'clock' };
  if (column.content !== 'numbers') return { kind: 'stamp' };
  const parts = /^(year|yyyy|jahr)$/.test(column.key) ? datePartsOf(columns) : undefined;
  const words = wordsOf(`${column.header} ${column.unit}`);
  return (
    parts ?? {
      kind: 'number',
      numeric: timeUnit ? NUMERIC_TIMES[timeUnit] : numericTimeOf(numbersIn(column), words),
    }
  );
}

function offsetIn({ header, unit }: Column): number | null {
  const [zone] = /(?<![a-z])(utc|gmt)(?![a-z])\s?([-+]\d\d?(:?\d\d)?)?/i.exec(
    `${header} ${unit}`.replace(/(?=UTC|Utc)/, ' '),
  ) ?? [''];
  return parseOffset(zone.trim()) ?? null;
}

/** A plain `-2` is more likely a controller's offset. */
const holdsOffsets = ({ key, content, cells }: Column): boolean =>
  KEYS.zone.test(key) &&
  cells.length > 0 &&
  (content === 'text' || cells.every((cell) => /^[-+][01]\d(00|30|45)$/.test(cell))) &&
  cells.every((cell) => typeof parseOffset(cell) === 'number');

const holdsHalvesOfDay = ({ key, cells }: Column): boolean =>
  (key === '' || KEYS.halfOfDay.test(key)) &&
  cells.length > 0 &&
  cells.every((cell) => parseHalfOfDay(cell) !== null);

/** `reach` is how many columns away its other parts may stand. */
export function describeTime(
  main: Column,
  columns: Column[],
  options: ReadOptions,
  reach = Infinity,
): TimeColumns {
  const form = formOf(main, columns, options);
  const near = columns.slice(Math.max(0, main.index - reach), main.index + reach);
  // A time with its offset is complete.
  const others = typeof parseStamp(main.cells[0] ?? '')?.offset === 'number' ? [] : nearestTo(main, near);
  const addends = addendsOf(main, form, others);
  const offsets = [main, ...addends.map(({ column }) => columns[column])].map(offsetIn);
  return {
    column: main.index,
    form,
    addends,
    offset: offsets.find((offset) => offset !== null) ?? null,
    offsetColumn: others.find(holdsOffsets)?.index ?? null,
    halfOfDayColumn: others.find(holdsHalvesOfDay)?.index ?? null,
  };
}

/** Of several times for the same values, the one that is called the time; of those, one that needs no zone. */
export function bestTimeOf(candidates: Column[]): Column {
  const merit = (column: Column): number =>
    (isClearTimeHeader(column.header) ? 4 : 0) +
    (/start|stop|end/.test(column.key) ? 0 : 2) +
    (offsetIn(column) !== null || typeof parseStamp(column.cells[0] ?? '')?.offset === 'number' ? 1 : 0) +
    (hasTimeOfDay(column) ? 8 : 0);
  return candidates.reduce((best, next) => (merit(next) > merit(best) ? next : best));
}
