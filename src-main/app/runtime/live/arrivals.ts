import type { Arrivals } from '../../../../src-shared/sensors/progress.ts';
import { lowerMedian } from '../../../engines/numerics/lower-median.ts';

const BATCHES_KEPT = 5;
/** A daily export, on the day that the clocks go back. More than this is history, not a live batch. */
const LONGEST_BATCH_MS = 25 * 3_600_000;
/** A batch may be half its interval late. */
const PATIENCE = 1.5;

export const NO_ARRIVALS: Arrivals = { batchesMs: [], feed: 'none' };

/** How much older data may be for coming in batches. The lower median, so one catch-up does not stretch it. */
export function batchAllowanceMs({ batchesMs }: Arrivals = NO_ARRIVALS): number {
  return PATIENCE * (lowerMedian(batchesMs) || 0);
}

/** After the data's end has moved by `batchMs`, to a time that is `ageMs` ago. */
export function withBatch(before: Arrivals, batchMs: number, ageMs: number, staleAfterMs: number): Arrivals {
  const isLive = batchMs > 0 && batchMs <= LONGEST_BATCH_MS && ageMs <= staleAfterMs + batchMs;
  if (!isLive) return { ...before, feed: 'none' };
  return { batchesMs: [...before.batchesMs, batchMs].slice(-BATCHES_KEPT), feed: 'live' };
}
