import { formatDuration, formatNumber } from './format.ts';
import { ELAPSED_TIME_LIMIT, type SampleValue, type TimeRange } from '../series/tags.ts';

export const isElapsed = (time: number): boolean => time < ELAPSED_TIME_LIMIT;

const pad = (value: number): string => String(value).padStart(2, '0');

/** "2024-03-05 14:07:00" on this machine's clock, or "1:30:00" of elapsed time. */
export function formatTime(time: number): string {
  if (isElapsed(time)) {
    const seconds = Math.round(Math.abs(time) / 1000);
    return `${time < 0 ? '-' : ''}${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  }
  const date = new Date(time);
  const day = `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
  return `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`;
}

/** The same without its seconds. */
export const formatMinute = (time: number): string => formatTime(time).slice(0, -3);

/** The inverse of `formatTime`; the seconds may be left out. NaN if the text is no such time. */
export function parseTime(text: string, elapsed: boolean): number {
  if (elapsed) {
    const [, sign, hours, minutes, seconds = '0'] =
      /^(-?)(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
    return (sign ? -1000 : 1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  }
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d)?)$/.exec(text.trim()) ?? [];
  const time = day ? new Date(`${day}T${clock}`).getTime() : NaN;
  // Date would take 30 February as a day in March.
  return formatTime(time).startsWith(day) ? time : NaN;
}

export const formatSpan = ({ from, to }: TimeRange): string => formatDuration((to - from) / 1000);

export function formatRange({ from, to }: TimeRange): string {
  if (isElapsed(from)) return `${formatTime(from)} to ${formatTime(to)} elapsed`;
  const [start, end] = [from, to].map(formatMinute);
  return `${start} to ${start.slice(0, 10) === end.slice(0, 10) ? end.slice(11) : end}`;
}

/** With all its whole digits, and enough others to show a thousandth of the `span` over which its tag moves. */
export function formatSample(value: SampleValue, span = Infinity): string {
  if (typeof value !== 'number') return value ?? 'bad';
  const digitsAbove = (step: number): number => Math.floor(Math.log10(Math.abs(value) / step)) + 1;
  const digits = Math.max(5, digitsAbove(1), span > 0 ? digitsAbove(span / 1000) : 0);
  return formatNumber(value, Math.min(15, digits));
}

export const withUnit = (value: string, unit: string | null): string => (unit ? `${value} ${unit}` : value);

export const axisTitle = (name: string, unit: string | null): string => `${name} (${unit ?? 'unit unknown'})`;

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
