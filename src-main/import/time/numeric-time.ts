import { DAY, HOUR, MINUTE, SECOND } from './clock.ts';

/** How a number becomes a time: `origin + value * scale`, in milliseconds. */
export interface NumericTime {
  description: string;
  scale: number;
  origin: number;
  /** The result is a clock reading, not UTC. */
  isLocal: boolean;
}

const elapsed = (unit: string, scale: number): NumericTime => ({
  description: `elapsed ${unit}`,
  scale,
  origin: 0,
  isLocal: false,
});
const epoch = (unit: string, scale: number): NumericTime => ({
  ...elapsed(unit, scale),
  description: `${unit} since 1970`,
});

export const NUMERIC_TIMES = {
  ms: elapsed('milliseconds', 1),
  s: elapsed('seconds', SECOND),
  min: elapsed('minutes', MINUTE),
  h: elapsed('hours', HOUR),
  d: elapsed('days', DAY),
};

const UNIT_WORDS: [RegExp, NumericTime][] = [
  [/^(ms|msecs?|millis|milliseconds?)$/, NUMERIC_TIMES.ms],
  [/^(s|secs?|seconds?|sek|sekunden)$/, NUMERIC_TIMES.s],
  [/^(mins?|minutes?|minuten)$/, NUMERIC_TIMES.min],
  [/^(h|hrs?|hours?|std|stunden)$/, NUMERIC_TIMES.h],
  [/^(d|days?|tage)$/, NUMERIC_TIMES.d],
];

/** From about 1980 to 2130 in each unit. */
const EPOCHS = [epoch('seconds', SECOND), epoch('milliseconds', 1), epoch('microseconds', 1e-3)];
const EPOCH_RANGE = [3e11, 5e12];

/** `words` are those of the column's header and unit, in lower case. */
export function numericTimeOf(values: number[], words: string[]): NumericTime {
  const named = UNIT_WORDS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
  const size = Math.min(...values);
  const bySize = EPOCHS.find(({ scale }) => size * scale >= EPOCH_RANGE[0] && size * scale <= EPOCH_RANGE[1]);
  return named ?? bySize ?? NUMERIC_TIMES.s;
}
