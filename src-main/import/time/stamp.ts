import { parseClock, type Clock } from './clock.ts';

/** A written date, with its time of day. */
export interface Stamp extends Clock {
  /** The start of the day in milliseconds, as if it were UTC. */
  date: number;
}

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T\s]+|$)/i;

export function parseStamp(text: string): Stamp | null {
  const match = ISO_DATE.exec(text);
  if (!match) return null;
  const [year, month, day] = match.slice(1).map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  const rest = text.slice(match[0].length);
  const clock = rest === '' ? { time: 0, offset: null } : parseClock(rest);
  return clock && date.getUTCMonth() === month - 1 ? { date: date.getTime(), ...clock } : null;
}
