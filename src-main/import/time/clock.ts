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
    ...{ kst: 9, sgt: 8, hkt: 8, msk: 3, brt: -3, awst: 8, acst: 9.5, acdt: 10.5, nzst: 12, nzdt: 13 },
    ...{ akst: -9, akdt: -8, hst: -10 },
    ...{ cst: null, ist: null, bst: null, uhr: null },
  }),
);

const CLOCK =
  /^(\d{1,2})(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:([.,:])(\d+))?)?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*(.*)$/i;
/** What most files write, which is read without the general pattern's many parts. */
const PLAIN_CLOCK = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
const OFFSET = /^(?:utc|gmt)?\s*([-+\u2212])(\d{1,2})(?::?(\d\d))?(?:\s*\[.+\]|\s*\(.+\)|\s+[a-z]+)?$/i;

/** `8時05分30秒`, `8시 5분`, `8 h 05 min 30 s`. */
const WITH_UNITS =
  /^(\d{1,2}) ?[時时点點시h](?: ?(\d{1,2}) ?(?:[分분]|min|m)?(?: ?(\d{1,2})([.,]\d+)? ?[秒초s])?)?(?=$|\s|[-+Z])/;
/** As in a file's name, where there can be no colon. */
const WITH_DASHES = /^(\d\d)([-_ ])(\d\d)\2(\d\d)(?!\d)/;

function withColons(text: string): string {
  return text
    .replace(WITH_DASHES, '$1:$3:$4')
    .replace(
      WITH_UNITS,
      (_, hours: string, minutes: string = '0', seconds: string = '0', fraction: string = '') =>
        `${hours}:${minutes.padStart(2, '0')}:${seconds.padStart(2, '0')}${fraction}`,
    );
}

/** Chinese, Japanese and Korean put the half of the day ahead of the clock. */
export const LEADING_HALF = /^(?:(上午|午前|오전)|下午|午後|오후)\s*/;

/** The start of the half of the day that the text names, or `null`. */
export function parseHalfOfDay(text: string): number | null {
  const leading = LEADING_HALF.exec(text);
  if (leading?.[0] === text) return leading[1] ? 0 : 12 * HOUR;
  const [, letter] = /^([ap])\.?\s?m\.?$/i.exec(text) ?? [];
  return letter ? (letter.toLowerCase() === 'a' ? 0 : 12 * HOUR) : null;
}

/** `undefined` if the text is no zone. */
export function parseOffset(text: string): number | null | undefined {
  if (text === '') return null;
  const hours = ZONE_ABBREVIATIONS.get(text.toLowerCase());
  if (hours !== undefined) return hours === null ? null : hours * HOUR;
  const match = OFFSET.exec(text);
  if (!match || Number(match[2]) > 14 || Number(match[3]) > 59) return undefined;
  return (match[1] === '+' ? 1 : -1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}

const ZERO = '0'.charCodeAt(0);
const twoDigits = (text: string, at: number): number =>
  10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * ZERO;

/** Only `08:00:00` and `08:00:00Z`. */
export function parsePlainClock(text: string): Clock | null {
  if (!PLAIN_CLOCK.test(text)) return null;
  const time = twoDigits(text, 0) * HOUR + twoDigits(text, 3) * MINUTE + twoDigits(text, 6) * SECOND;
  return { time, offset: text.endsWith('Z') ? 0 : null };
}

/** `8:00`, `08:00:00.250`, `080000`, `8.00.00`, `1:05 PM`, each with or without a zone. */
export function parseClock(text: string): Clock | null {
  const plain = parsePlainClock(text);
  if (plain) return plain;
  const leading = LEADING_HALF.exec(text);
  const clock = leading ? text.slice(leading[0].length) : text;
  const match = CLOCK.exec(clock.includes(':') ? clock : withColons(clock));
  if (!match) return null;
  const [, hourText, minuteText, seconds = '0', fractionMark, fraction = '0', trailing, zone] = match;
  const half = leading ? (leading[1] ? 'a' : 'p') : trailing;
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

/** `80100` is 08:01:00 with 6 digits, and `801` is 08:01 with 4. NaN for any other text. */
export function parseDigitClock(text: string, digits: number): number {
  const [, whole, fraction] = /^(\d+)([.,]\d+|)$/.exec(text) ?? [];
  if (!whole || whole.length > digits) return NaN;
  return parseClock(whole.padStart(digits, '0').replace(/\d\d(?=\d)/g, '$&:') + fraction)?.time ?? NaN;
}

/** A duration as pandas and Python write it: `0 days 00:00:01`. */
export const WITH_DAYS = /^(\d+) days?,? (\d\d?:.+)$/;

/** A time with no date: a clock reading, or a duration such as `36:00:00`. NaN for any other text. */
export function parseTimeOfDay(text: string): number {
  // `8h` alone is more often a quantity.
  if (!text.includes(':'))
    return /^\D{0,3}\d+ ?[時时点點시] ?\d|^\d\d? ?h ?\d\d/.test(text) ? (parseClock(text)?.time ?? NaN) : NaN;
  const [, days, clock] = WITH_DAYS.exec(text) ?? [];
  if (days) return Number(days) * DAY + (parseClock(clock)?.time ?? NaN);
  const [, hours, rest] = /^(\d+)(:\d\d:[\d.,]+)$/.exec(text) ?? [];
  return hours
    ? Number(hours) * HOUR + (parseClock(`0${rest}`)?.time ?? NaN)
    : (parseClock(text)?.time ?? NaN);
}
