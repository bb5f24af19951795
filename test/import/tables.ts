import { readText } from '../support/reading.ts';

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const timesOf = ({ samples }, tag = 'A') => samples[tag].map(([time]) => time);

/** `¶` ends a line, and `@0`, `@1` and so on are clock times a minute apart. */
export const readTable = (text, options = {}) =>
  readText(lines(...text.replace(/@(\d)/g, '2026-03-17 08:0$1:00').split('¶')), options);

/** In UTC, as hours and minutes. */
export const clocksOf = (read, tag = 'A') => timesOf(read, tag).map((time) => time.slice(11, 16));
