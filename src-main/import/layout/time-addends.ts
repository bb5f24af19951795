import { FileProblem, quoted } from '../file-problem.ts';
import { DAY, HOUR, MINUTE, parseDigitClock, SECOND } from '../time/clock.ts';
import { countsHours } from '../time/hour-count.ts';
import { NUMERIC_TIMES, RUN_TOGETHER, unitNamedBy } from '../time/numeric-time.ts';
import { parseStamp } from '../time/stamp.ts';
import { hasTimeOfDay, namesTime, numbersIn, type Column } from './columns.ts';
import { KEYS, wordsOf } from './header-words.ts';
import type { TimeAddend, TimeForm } from './layout.ts';

const COUNTED_PARTS: [key: RegExp, scale: number, limit: number][] = [
  [/^(hour|hh|hr|stunde)$/, HOUR, 25],
  [/^(minute|min|mm)$/, MINUTE, 60],
  [/^(second|sec|ss|sekunde)$/, SECOND, 60],
];

export const isNumericClock = ({ key, content }: Column): boolean =>
  content === 'numbers' && /^(time|zeit|uhrzeit|heure|hora)$/.test(key);

const distance = (main: Column, { index }: Column): number => Math.abs(index - main.index - 0.25);

/** The other columns: nearest first, and after `main` sooner than before it. */
export const nearestTo = (main: Column, columns: Column[]): Column[] =>
  columns.filter((column) => column !== main).sort((a, b) => distance(main, a) - distance(main, b));

/** A time of day as a number: a count of the header's unit, a share of the day, or a clock with no colons. */
function numericClock(clock: Column, date: Column, form: TimeForm): TimeAddend[] {
  const { index: column, cells } = clock;
  const numbers = numbersIn(clock);
  const unit = unitNamedBy(wordsOf(`${clock.header} ${clock.unit}`));
  const scale = unit ? NUMERIC_TIMES[unit].convert(1) : DAY;
  const isPadded = cells.some((cell) => /^0\d/.test(cell));
  const areDatesDistinct = new Set(date.cells).size === date.cells.length;
  // Beside one row a day, `Time (h)` is more likely a running time.
  if (unit && areDatesDistinct) return [];
  if (!isPadded && numbers.every((value) => value >= 0 && value * scale <= DAY)) return [{ column, scale }];

  const fits = (digits: number): boolean =>
    cells.every((cell) => parseDigitClock(cell, digits) >= 0) &&
    cells.some((cell) => /^\d*/.exec(cell)?.[0].length === digits || (digits === 6 && /^\d{5}/.test(cell)));
  // 80000 could count seconds too.
  const isClock =
    isPadded ||
    numbers.some((value) => value > DAY / SECOND) ||
    (form.kind === 'number' && form.numeric === RUN_TOGETHER);
  if (!unit && isClock && fits(6)) return [{ column, scale: null, digits: 6 }];
  if (!unit && isPadded && fits(4)) return [{ column, scale: null, digits: 4 }];
  if (areDatesDistinct) return [];
  throw new FileProblem(
    `the numbers under ${quoted(clock.header)}, such as ${quoted(cells[cells.length - 1])}, do not show which time of day they mean. Write times as 08:00:00, or put their unit in the header: Time (s).`,
  );
}

/** Those of `others`, nearest first, that complete a date or a time. */
export function addendsOf(main: Column, form: TimeForm, others: Column[]): TimeAddend[] {
  const isDateOnly =
    form.kind === 'parts' ||
    (form.kind === 'stamp' && !hasTimeOfDay(main)) ||
    (form.kind === 'number' &&
      (form.numeric.isLocal || form.numeric === NUMERIC_TIMES.d) &&
      numbersIn(main).every((value) => Number.isInteger(value) && value < 1e8));
  const counting = (pattern: RegExp, scale: number, limit: number): TimeAddend[] =>
    others
      .filter(
        (column) =>
          pattern.test(column.key) && numbersIn(column).every((value) => value >= 0 && value <= limit),
      )
      .slice(0, 1)
      .map(({ index }) => ({ column: index, scale }));

  const timeOfDay = (): TimeAddend[] => {
    const clock = others.find(
      (column) => column.content === 'clocks' && (distance(main, column) < 2 || namesTime(column)),
    );
    if (clock) return [{ column: clock.index, scale: null }];
    const counted = COUNTED_PARTS.flatMap((part) => counting(...part));
    const hours = others.find((column) => countsHours(column.key, numbersIn(column), main.cells));
    if (hours && !counted.some(({ scale }) => scale === HOUR))
      return [{ column: hours.index, scale: HOUR }, ...counted];
    const numeric = others.find(isNumericClock);
    return numeric && counted.length === 0 ? numericClock(numeric, main, form) : counted;
  };
  const hasFraction = main.cells.some((cell) => (parseStamp(cell)?.time ?? 0) % SECOND !== 0);
  return [
    ...(isDateOnly ? timeOfDay() : []),
    ...(hasFraction || (form.kind === 'number' && !isDateOnly) ? [] : counting(KEYS.milliseconds, 1, 999)),
  ];
}
