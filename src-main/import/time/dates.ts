import type { Choice } from '../../../src-shared/sources/read-choices.ts';

export type DateOrder = Choice<'dateOrder'>;

/** A date as it is written at the start of a text. */
export interface WrittenDate {
  /** How many characters it takes. */
  length: number;
  /** The start of the day in milliseconds, as if it were UTC, for each order. NaN where it does not fit. */
  readings: Record<DateOrder, number>;
}

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl', 'tr', 'ru'];
let monthNumbers: Map<string, number> | undefined;

function monthsIn(language: string): [string, number][] {
  return (['short', 'long'] as const).flatMap((month) => {
    const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, i): [string, number] => [
      format.format(Date.UTC(2000, i)).toLowerCase().replace('.', ''),
      i + 1,
    ]);
  });
}

function monthNamed(name: string): number {
  monthNumbers ??= new Map([['mrz', 3], ['sept', 9], ...LANGUAGES.toReversed().flatMap(monthsIn)]);
  return monthNumbers.get(name.toLowerCase()) ?? NaN;
}

/** NaN for a day that the calendar does not have. */
export function dayStart(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : NaN;
}

const WEEKDAY = String.raw`(?:\p{L}{2,12}\.?,?\s+)??`;
const MONTH = String.raw`(?<name>\p{L}{3,12})\.?`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)(?!\d)`;

const SPELLINGS = [
  String.raw`(?<year>\d{4})[-/._年년] ?(?<month>\d{1,2})[-/._月월] ?(?<day>\d{1,2})(?:[日일]|\.?(?!\d))(?: ?\(\p{L}{1,3}\))?`,
  String.raw`(?<first>\d{1,2})(?<mark>[-/.]) ?(?<second>\d{1,2})\k<mark> ?${YEAR}\.?`,
  String.raw`(?<first>\d{1,2}) (?<second>\d{1,2}) (?<year>(?:19|20)\d\d)(?!\d)`,
  String.raw`(?<year>(?:19|20)\d\d) (?<month>\d{1,2}) (?<day>\d{1,2})(?![\d:])`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=[T _-]\d\d)`,
  String.raw`(?<year>\d{4})[-/. ]${MONTH}[-/. ]${DAY}(?!\d)`,
  String.raw`${DAY}[-/. ]{0,2}(?:de )?${MONTH}[-/, ]{0,2}(?:de )?${YEAR}`,
  String.raw`${MONTH}[-/ ]+${DAY}[-/, ]+${YEAR}`,
].map((pattern) => new RegExp(`^${WEEKDAY}${pattern}`, 'iu'));

export function readDate(text: string): WrittenDate | null {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (!match?.groups) continue;
    const { year, month, name, day, first, second } = match.groups;
    const plain = dayStart(Number(year), name ? monthNamed(name) : Number(month), Number(day));
    const readings = first
      ? {
          dmy: dayStart(Number(year), Number(second), Number(first)),
          mdy: dayStart(Number(year), Number(first), Number(second)),
          ymd: first.length === 2 ? dayStart(Number(first), Number(second), Number(year)) : NaN,
        }
      : { dmy: plain, mdy: plain, ymd: plain };
    if (Object.values(readings).some(Number.isFinite)) return { length: match[0].length, readings };
  }
  return null;
}
