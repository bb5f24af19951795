export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Clock {
  /** Milliseconds since midnight. */
  time: number;
  /** Milliseconds ahead of UTC, or `null` for local time. */
  offset: number | null;
}

/** Hours ahead of UTC. Abbreviations with several meanings (CST, IST, BST) leave the time local. */
const ZONE_ABBREVIATIONS = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3, jst: 9 },
    ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, aest: 10, aedt: 11, sast: 2 },
    ...{ cst: null, ist: null, bst: null, uhr: null },
  }),
);

const CLOCK =
  /^(\d{1,2})(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:([.,:])(\d+))?)?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*(.*)$/i;
const OFFSET = /^(?:utc|gmt)?\s*([-+\u2212])(\d{1,2})(?::?(\d\d))?(?:\s*\[.+\]|\s*\(.+\)|\s+[a-z]+)?$/i;

/** `undefined` if the text is no zone. */
export function parseOffset(text: string): number | null | undefined {
  if (text === '') return null;
  const hours = ZONE_ABBREVIATIONS.get(text.toLowerCase());
  if (hours !== undefined) return hours === null ? null : hours * HOUR;
  const match = OFFSET.exec(text);
  if (!match || Number(match[2]) > 14 || Number(match[3]) > 59) return undefined;
  return (match[1] === '+' ? 1 : -1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}

/** `8:00`, `08:00:00.250`, `080000`, `8.00.00`, `1:05 PM`, each with or without a zone. */
export function parseClock(text: string): Clock | null {
  const match = CLOCK.exec(text);
  if (!match) return null;
  const [, hourText, minuteText, seconds = '0', fractionMark, fraction = '0', half, zone] = match;
  const offset = parseOffset(zone);
  let hours = Number(hourText);
  if (offset === undefined || (minuteText === undefined && !half)) return null;
  if (half && hours <= 12) hours = (hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const minutes = Number(minuteText ?? 0);
  // After a colon, SQL Server and some panels write a count of milliseconds, not a fraction.
  const milliseconds =
    fractionMark === ':' && fraction.length <= 3 ? Number(fraction) : Math.round(Number(`0.${fraction}e3`));
  const time = hours * HOUR + minutes * MINUTE + Number(seconds) * SECOND + milliseconds;
  const isValid = minutes < 60 && Number(seconds) <= 60 && (hours < 24 || time === DAY);
  return isValid ? { time, offset } : null;
}

/** A time with no date: a clock reading, or a duration such as `36:00:00`. NaN for any other text. */
export function parseTimeOfDay(text: string): number {
  if (!text.includes(':')) return NaN;
  const [, hours, rest] = /^(\d+)(:\d\d:[\d.,]+)$/.exec(text) ?? [];
  return hours
    ? Number(hours) * HOUR + (parseClock(`0${rest}`)?.time ?? NaN)
    : (parseClock(text)?.time ?? NaN);
}
