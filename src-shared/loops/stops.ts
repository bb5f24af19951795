import type { TimeRange } from '../series/tags.ts';

/**
 * Why a time is left out. `stopped`: the running condition is false. `no-flow`: the loop has none of its own, and its flow is at zero.
 * `run-down`, `settling`: it precedes or follows one of those. `frozen`: PV and OP both stand exactly still, so the data are not live.
 */
export type StopReason = 'stopped' | 'no-flow' | 'run-down' | 'settling' | 'frozen';

export interface Stop extends TimeRange {
  reason: StopReason;
}

/** Each stop lasts until the sample after its last. */
export const stoppedSeconds = (stops: TimeRange[], stepSeconds = 0): number =>
  stops.reduce((total, { from, to }) => total + (to - from) / 1000 + stepSeconds, 0);

/** Days further apart than this have a gap in the data between them. */
const LONGEST_STEP_MS = 3_600_000;

/** The stops of all the days, with those that midnight cut in two made whole. */
export function stopsOf(days: (TimeRange & { stops?: Stop[] })[]): Stop[] {
  const all: Stop[] = [];
  days.forEach((day, index) => {
    for (const stop of day.stops ?? []) {
      const last = all.at(-1);
      const goesOn =
        index > 0 &&
        last?.reason === stop.reason &&
        last.to >= days[index - 1].to &&
        stop.from <= day.from &&
        stop.from - last.to <= LONGEST_STEP_MS;
      if (goesOn) last.to = stop.to;
      else all.push({ ...stop });
    }
  });
  return all;
}
