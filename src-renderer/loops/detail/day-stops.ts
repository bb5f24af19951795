import { formatDuration } from '../../../src-shared/display/format.ts';
import { STOP_LABELS } from '../../../src-shared/display/stops.ts';
import type { LoopDay } from '../../../src-shared/loops/performance.ts';
import { stoppedSeconds } from '../../../src-shared/loops/stops.ts';

/** "not running 6 h, settling 30 min", or nothing. */
export function describeStops({ stops = [], seconds, from, to }: LoopDay): string {
  // A day's length takes in the step after its last sample.
  const stepSeconds = Math.max(0, seconds - (to - from) / 1000);
  return [...Map.groupBy(stops, ({ reason }) => reason)]
    .map(
      ([reason, own]) =>
        `${STOP_LABELS[reason].toLowerCase()} ${formatDuration(stoppedSeconds(own, stepSeconds))}`,
    )
    .join(', ');
}
