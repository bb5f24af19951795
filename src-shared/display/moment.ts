import { isElapsed } from './text.ts';

/** A time in a message that may be read in any zone: "2024-03-05 14:07 UTC", or "3600 s" of elapsed time. */
export const timeText = (time: number): string =>
  isElapsed(time) ? `${time / 1000} s` : `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
