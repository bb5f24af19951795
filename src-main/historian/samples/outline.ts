import { extremesOf } from '../../../src-shared/series/samples.ts';
import type { Samples } from '../../../src-shared/series/tags.ts';

export const SAMPLES_PER_SEGMENT = 256;

/** First time, last time, least value, greatest value. */
export const SEGMENT_FIELDS = 4;

export interface Outline {
  segments: Float64Array;
  /** Infinite where no value is good. */
  min: number;
  max: number;
}

/** The summary that a trend draws in place of the samples. */
export function outlineOf({ times, values }: Samples): Outline {
  const segments = new Float64Array(Math.ceil(times.length / SAMPLES_PER_SEGMENT) * SEGMENT_FIELDS);
  const outline = { segments, min: Infinity, max: -Infinity };
  for (let start = 0, at = 0; start < times.length; start += SAMPLES_PER_SEGMENT) {
    const end = Math.min(times.length, start + SAMPLES_PER_SEGMENT);
    const { min, max } = extremesOf(values, start, end);
    segments[at++] = times[start];
    segments[at++] = times[end - 1];
    segments[at++] = min;
    segments[at++] = max;
    outline.min = Math.min(outline.min, min);
    outline.max = Math.max(outline.max, max);
  }
  return outline;
}
