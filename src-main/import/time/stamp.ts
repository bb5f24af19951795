import { atHalfWidth } from '../cells/width.ts';
import { LEADING_HALF, parseClock, parseOffset, parsePlainClock, type Clock } from './clock.ts';
import { readDate, type WrittenDate } from './dates.ts';

/** A written date, with its time of day. */
export interface Stamp extends Clock {
  date: WrittenDate;
}

const LONGEST_STAMP = 100;
const BEFORE_CLOCK = /^(?:[\s,_:@-]|T(?=\d)|at\b|um\b)+/i;

/** C's `Tue Mar 17 08:00:00 2026`, and a clock ahead of its date, are put in the usual order. */
const REORDERINGS: [RegExp, string][] = [
  [/^(.*\p{L} +\d{1,2}) (\d\d:\d\d:\d\d\S*(?: \p{L}+)?) (\d{4})$/u, '$1 $3 $2'],
  [/^(\d{1,2}:\d\d\S*?(?: ?[ap]m)?),? (.+)$/i, '$2 $1'],
];

function withClock(date: WrittenDate, text: string): Stamp | null {
  const rest = text.slice(date.length);
  const clockText = rest.replace(BEFORE_CLOCK, '');
  const hasLeadingHalf = LEADING_HALF.test(clockText);
  const isSetOff = clockText !== rest || hasLeadingHalf || /[日일)]/.test(text[date.length - 1]);
  if (rest !== '' && rest !== 'Z' && !isSetOff) return null;
  const clock =
    hasLeadingHalf || /^\d/.test(clockText)
      ? parseClock(clockText)
      : { time: 0, offset: parseOffset(clockText) };
  return clock?.offset === undefined ? null : { date, time: clock.time, offset: clock.offset };
}

/** What `withClock` gives for the usual spellings, with one pattern in place of four. */
function withPlainClock(date: WrittenDate, text: string): Stamp | null {
  const between = text[date.length];
  const clock = between === ' ' || between === 'T' ? parsePlainClock(text.slice(date.length + 1)) : null;
  return clock && { date, time: clock.time, offset: clock.offset };
}

function inUsualOrder(text: string): Stamp | null {
  const date = readDate(text);
  return date && withClock(date, text);
}

export function parseStamp(written: string): Stamp | null {
  if (written.length < 6 || written.length > LONGEST_STAMP) return null;
  const text = atHalfWidth(written);
  const reordering = REORDERINGS.find(([pattern]) => pattern.test(text));
  return inUsualOrder(reordering ? text.replace(...reordering) : text);
}

/** `parseStamp` for a column, where row after row begins with the same date. */
export function stampParser(): (text: string) => Stamp | null {
  let last: { text: string; date: WrittenDate } | undefined;
  return (text) => {
    const quick =
      last && text.startsWith(last.text)
        ? (withPlainClock(last.date, text) ?? withClock(last.date, text))
        : null;
    if (quick) return quick;
    const stamp = parseStamp(text);
    if (stamp && readDate(text)?.length === stamp.date.length)
      last = { text: text.slice(0, stamp.date.length), date: stamp.date };
    return stamp;
  };
}
