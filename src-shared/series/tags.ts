import type { LabOrigin } from './lab.ts';

/** All times are milliseconds since 1970 in UTC. Both ends belong to the range. */
export interface TimeRange {
  from: number;
  to: number;
}

export const ALL_TIME: TimeRange = { from: -Infinity, to: Infinity };

export const isWithin = ({ from, to }: TimeRange, time: number): boolean => time >= from && time <= to;

/** Elapsed time is stored as time since 1970, so times before 1980 are shown as durations, not dates. */
export const ELAPSED_TIME_LIMIT = Date.UTC(1980, 0, 1);

export type TagKind = 'number' | 'text';

/** `null` is a bad value: a system state such as `I/O Timeout`, or bad quality. */
export type SampleValue = number | string | null;

export interface TagSummary extends TimeRange {
  name: string;
  unit: string | null;
  kind: TagKind;
  count: number;
}

export const kindsOf = (
  tags: ({ name: string } & (Pick<TagSummary, 'kind'> | Pick<Series, 'labels'>))[],
): Map<string, TagKind> =>
  new Map(tags.map((tag) => [tag.name, 'kind' in tag ? tag.kind : tag.labels ? 'text' : 'number']));

/** In rising time, each time once. NaN is a bad value. */
export interface Samples {
  times: Float64Array;
  values: Float64Array;
}

/** One tag's samples. A text tag's values are indexes into `labels`. */
export interface Series extends Samples {
  labels: string[] | null;
}

export interface NamedSeries extends Series {
  name: string;
  unit: string | null;
  /** When each sample's value became known, as a lab reports it. NaN where the file does not say. */
  reportedAt?: Float64Array;
  /** Of a series from a lab's table. */
  lab?: LabOrigin;
}

/** A series cut down for drawing: the least and greatest value per pixel. `null` breaks the line. */
export interface Trend {
  tag: string;
  unit: string | null;
  times: number[];
  values: (number | null)[];
  /** For a text tag, the text of each value. */
  labels: string[] | null;
}

/** A tag's samples differ from this time on. -Infinity also covers its name, its unit, and its being there at all. */
export interface TagChange {
  tag: string;
  from: number;
}
