import { READ_CHOICES, type Choice } from '../../../src-shared/sources/read-choices.ts';
import { DAY, HOUR, MINUTE, parseClock, SECOND } from './clock.ts';
import { dayStart } from './dates.ts';

/** How a number becomes a time in milliseconds. */
export interface NumericTime {
  description: string;
  convert(value: number): number;
  /** The result is a clock reading, not UTC. */
  isLocal: boolean;
  /** What else the numbers may count, where nothing in the file tells. */
  doubt?: string;
}

type TimeUnit = Choice<'timeUnit'>;

const scaled = (description: string, scale: number, origin = 0, isLocal = false): NumericTime => ({
  description,
  convert: (value) => origin + value * scale,
  isLocal,
});

const { timeUnit: WORDS } = READ_CHOICES;

export const NUMERIC_TIMES: Record<TimeUnit, NumericTime> = {
  us: scaled(WORDS.us, 1e-3),
  ms: scaled(WORDS.ms, 1),
  s: scaled(WORDS.s, SECOND),
  min: scaled(WORDS.min, MINUTE),
  h: scaled(WORDS.h, HOUR),
  d: scaled(WORDS.d, DAY),
  excel: scaled(WORDS.excel, DAY, Date.UTC(1899, 11, 30), true),
};

export const EXCEL_1904 = scaled('Excel dates from 1904', DAY, Date.UTC(1904, 0, 1), true);

/** `2026031708`. As seconds since 1970 these would be in the 2030s, and few of them would spell a date. */
const DATE_AND_HOUR: NumericTime = {
  description: 'date and hour without separators',
  isLocal: true,
  convert: (value) => (String(value).length === 10 ? RUN_TOGETHER.convert(value * 100) : NaN),
};

const SINCE_1904 = scaled('seconds since 1904', SECOND, Date.UTC(1904, 0, 1));
/** Counted from 1904 this is in 1999, and from 1970 in 2065. */
const FEWEST_SECONDS_SINCE_1904 = 3e9;

/** Counts that their size does not tell from others, with the word that names each in a header. */
const NAMED_EPOCHS: [RegExp, NumericTime][] = [
  [/labview|1904|igor/, SINCE_1904],
  [/ntp|1900/, scaled('seconds since 1900', SECOND, Date.UTC(1900, 0, 1))],
  [/mjd|modifiedjulian/, scaled('modified Julian days', DAY, Date.UTC(1858, 10, 17))],
  [/jd|julian/, scaled('Julian days', DAY, -2_440_587.5 * DAY)],
  [/datenum|matlab/, scaled('MATLAB date numbers', DAY, -719_529 * DAY, true)],
];

/** `20260317`, `202603170800` or `20260317080000`. */
export const RUN_TOGETHER: NumericTime = {
  description: 'date and time without separators',
  isLocal: true,
  convert(value) {
    const [, year, month, day, clock = '0000'] =
      /^(\d{4})(\d\d)(\d\d)(\d{4}|\d{6})?$/.exec(String(value)) ?? [];
    return dayStart(Number(year), Number(month), Number(day)) + (parseClock(clock)?.time ?? NaN);
  },
};

/** Told by size: in only one of these units does a number fall in the years that plants have logged. */
const COUNTED_FROM_AN_EPOCH = [
  scaled('seconds since 1970', SECOND),
  scaled('milliseconds since 1970', 1),
  scaled('microseconds since 1970', 1e-3),
  scaled('.NET ticks', 1e-4, -62_135_596_800_000, true),
  scaled('nanoseconds since 1970', 1e-6),
  scaled('Windows file times', 1e-4, Date.UTC(1601, 0, 1)),
];
const LOGGED_YEARS = [Date.UTC(1980, 0, 1), Date.UTC(2100, 0, 1)];

const UNIT_WORDS: [RegExp, TimeUnit][] = [
  [/^([uµμ]s|usecs?|microseconds?)$/, 'us'],
  [/^(ms|msecs?|millis|milliseconds?)$/, 'ms'],
  [/^(s|secs?|seconds?|sek|sekunden)$/, 's'],
  [/^(mins?|minutes?|minuten)$/, 'min'],
  [/^(h|hrs?|hours?|std|stunden)$/, 'h'],
  [/^(d|days?|tage)$/, 'd'],
];

export const unitNamedBy = (words: string[]): TimeUnit | undefined =>
  UNIT_WORDS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];

/** Whole numbers this far apart are the later part of a record in seconds, not dates weeks apart. */
const LONGEST_STEP_IN_DAYS = 7;

/** `words` are those of the column's header and unit, in lower case. */
export function numericTimeOf(values: number[], words: string[]): NumericTime {
  const fits = ({ convert }: NumericTime): boolean =>
    values.filter((value) => convert(value) >= LOGGED_YEARS[0] && convert(value) <= LOGGED_YEARS[1]).length >
    values.length / 2;
  const epoch = NAMED_EPOCHS.find(([name, time]) => name.test(words.join('')) && fits(time));
  if (epoch) return epoch[1];
  const named = unitNamedBy(words);
  if (
    (named ?? 's') === 's' &&
    fits(SINCE_1904) &&
    values.some((value) => value >= FEWEST_SECONDS_SINCE_1904)
  )
    return { ...SINCE_1904, doubt: 'LabVIEW counts so. If they count from 1900, put NTP in the header.' };
  const spellsHours = fits(DATE_AND_HOUR) && values.every((value) => DATE_AND_HOUR.convert(value) > 0);
  if (spellsHours && named !== 's' && !words.some((word) => /^(epoch|unix)$/.test(word)))
    return DATE_AND_HOUR;
  if (named && named !== 'd') return NUMERIC_TIMES[named];
  const dated = [RUN_TOGETHER, ...COUNTED_FROM_AN_EPOCH].find(fits);
  if (dated) return dated;
  const isSparse = values.every(Number.isInteger) && Math.abs(values[1] - values[0]) > LONGEST_STEP_IN_DAYS;
  const saysDate = words.some((word) => /^(date|datum|datetime|days?)$/.test(word));
  if (fits(NUMERIC_TIMES.excel) && (saysDate || !isSparse)) return NUMERIC_TIMES.excel;
  if (named) return NUMERIC_TIMES[named];
  // `202603` is a month and `260314` a day, in an order that the digits do not show.
  const maySpellDates =
    saysDate && values.length > 0 && values.every((value) => /^\d{5,8}$/.test(String(value)));
  return maySpellDates
    ? { ...NUMERIC_TIMES.s, doubt: 'If they spell dates, write them in full, as 2026-03-17.' }
    : NUMERIC_TIMES.s;
}
