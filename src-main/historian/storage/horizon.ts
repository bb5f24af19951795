import { DAY_MS } from '../../../src-shared/loops/performance.ts';
import { ELAPSED_TIME_LIMIT } from '../../../src-shared/series/tags.ts';
import type { ChunkTable } from '../samples/chunk-table.ts';

export interface Horizon {
  /** The midnight in UTC from which samples stay. */
  time: number;
  /** The time of the sample from which it was counted. */
  newest: number;
  /** The mean interval of the samples that stay. */
  intervalMs: number;
}

/**
 * Counts `keptMs` back through a tag's own samples, from its last one that is not in the future. A longer gap counts
 * as one day, so neither a stray time stamp, a clock that jumps nor an outage can age the rest. Null if the tag has
 * fewer dated samples than that.
 */
export function findHorizon(chunks: ChunkTable, tagId: number, keptMs: number, now: number): Horizon | null {
  let newest: number | undefined;
  let [later, remainingMs, count] = [now, keptMs, 0];
  for (let chunk = chunks.lastBefore(tagId, now + 1); chunk; chunk = chunks.lastBefore(tagId, chunk.from)) {
    // A short chunk can hide no gap, so it need not be unpacked.
    const isShort = chunk.to <= now && chunk.to - chunk.from <= DAY_MS;
    const times = isShort ? [chunk.from, chunk.to] : chunks.samples(chunk).times;
    for (const time of times.toReversed()) {
      if (time > now) continue;
      if (time < ELAPSED_TIME_LIMIT) return null;
      const gapMs = newest === undefined ? 0 : Math.min(DAY_MS, later - time);
      newest ??= time;
      count += chunk.count / times.length;
      if (gapMs >= remainingMs)
        return {
          time: Math.floor((later - remainingMs) / DAY_MS) * DAY_MS,
          newest,
          intervalMs: keptMs / count,
        };
      [later, remainingMs] = [time, remainingMs - gapMs];
    }
  }
  return null;
}
