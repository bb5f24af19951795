import { TextGuard } from '../cells/guard.ts';
import { splitUnit } from '../cells/units.ts';
import { roleOf } from '../loops/find-loops.ts';

/** `TimeStamp_UTC (s)` gives time, stamp, utc, s. */
export function wordsOf(header: string): string[] {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** The header without its unit, case and punctuation. */
export const keyOf = (header: string): string => wordsOf(splitUnit(header).name).join('');

const TIME_WORD =
  '(t|ts|date|time|datetime|timestamp|tstamp|stamp|zeit|zeitstempel|zeitpunkt|uhrzeit|datum|temps|heure|' +
  'horodatage|fecha|hora|tiempo|tempo|ora|tijd|tid|czas|время|дата|时间|時間|日時|日期|epoch|unix|elapsed)';
const TIME_UNIT = '(ms|s|secs?|seconds?|millis|milliseconds?|mins?|minutes?|h|hrs?|hours?|d|days?)';
const TIME_HEADER = new RegExp(
  `^((sample|event|local|utc|relative|rel|log|sim|simulation)?${TIME_WORD}+(string|utc|gmt|local)?(in)?${TIME_UNIT}?` +
    '|seconds|minutes|hours|days?)$',
);

/** A header that says nothing but "this is the time". */
export const isTimeHeader = (header: string): boolean =>
  TIME_HEADER.test(keyOf(header.replace(/\s*\([^()]*\)$/, '')));

export const isIndexHeader = (header: string): boolean =>
  header === '#' ||
  /^(id|idx|index|row|rowid|rownumber|recordid|numericid|nr|unnamed0|wwresolution)$/.test(keyOf(header));

/** The columns of a file that holds one loop and names it only in the file's name. */
export const isBareRole = (name: string): boolean => name.length > 1 && roleOf(name) !== undefined;

export const nameGuard = new TextGuard(
  (header) => isTimeHeader(header) || isIndexHeader(header) || isBareRole(splitUnit(header).name),
);
