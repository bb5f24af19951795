import type { FormatKind } from './number-formats.ts';

const DAY_MS = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const YEAR_10000 = Date.UTC(10_000, 0, 1);
/** Excel counts a 29 February 1900 that never was, so the days before it are one off. */
const FALSE_LEAP_DAY = 60;

const ISO_DATE_TIME = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(Z|[+-]\d\d:\d\d)?)?$/;
const ISO_DURATION = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

/** A count of days as its format means it. `null` where it is to stay a number. */
export function serialText(days: number, kind: FormatKind, is1904: boolean): string | null {
  if (kind === 'number' || kind === 'percent') return null;
  const ms = Math.round(days * DAY_MS);
  const epoch = is1904 ? EPOCH_1904 : EPOCH_1900 + (days < FALSE_LEAP_DAY ? DAY_MS : 0);
  if (epoch + Math.abs(ms) >= YEAR_10000) return null;
  if (kind === 'duration') return ms < 0 ? `-${clockText(-ms)}` : clockText(ms);
  if (ms < 0) return null;
  // The 1900 system has no day 0, so there even a date format shows only a time.
  return days < 1 && (kind === 'time' || !is1904) ? clockText(ms) : dateText(epoch + ms);
}

/** A cell stored as ISO 8601, spelled like the other dates. An offset is kept, and so is an unknown spelling. */
export function isoText(text: string): string {
  const duration = ISO_DURATION.exec(text);
  if (duration) {
    const [, days = 0, hours, minutes, seconds] = duration;
    return clockText(Number(days) * DAY_MS + clockMs(hours, minutes, seconds));
  }
  const match = ISO_DATE_TIME.exec(text);
  if (!match) return text;
  const [, date, hours, minutes, seconds, offset = ''] = match;
  const ms = clockMs(hours, minutes, seconds);
  if (!date) return hours ? clockText(ms) + offset : text;
  const midnight = Date.parse(date);
  // `Date.parse` would turn 30 February into a day in March.
  const exists = !Number.isNaN(midnight) && dateText(midnight).startsWith(date);
  return exists ? dateText(midnight + ms) + offset : text;
}

function clockMs(hours = '0', minutes = '0', seconds = '0'): number {
  return Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

function dateText(ms: number): string {
  return new Date(ms).toISOString().slice(0, -1).replace('T', ' ');
}

/** The hours go on past 24. */
function clockText(ms: number): string {
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, '0');
  return hours + dateText(ms % 3_600_000).slice(-':00:00.000'.length);
}
