import { InputError } from '../../../../src-shared/api/errors.ts';
import {
  conditionTagsOf,
  settlingSecondsOf,
  type LoopConfig,
} from '../../../../src-shared/loops/loop-config.ts';
import type { StoredLoop } from '../../../../src-shared/loops/loops.ts';
import { countBefore, sliceSamples } from '../../../../src-shared/series/samples.ts';
import { ALL_TIME, type NamedSeries, type TimeRange } from '../../../../src-shared/series/tags.ts';
import { alignLoop } from '../../../engines/alignment/loop-signals.ts';
import type { LoopRecord } from '../../../engines/loops/loop-record.ts';
import type { Historian } from '../../../historian/historian.ts';

/** A review reads no more of a loop's latest samples than these. Its stored days stand for the rest. */
const JUDGED_SAMPLES = 50_000;
/** A whole day at two samples a second. */
export const MOST_SAMPLES_AT_ONCE = 172_800;

/** After a repair, only the data since count. The range is empty until there are some. */
export function judgedRange({ dataRange, repairedAt }: StoredLoop): TimeRange {
  return { from: Math.max(dataRange.from, repairedAt ?? -Infinity), to: dataRange.to };
}

/** Where a loop's samples come from. */
export interface SeriesReader {
  latest(tag: string, limit: number): NamedSeries;
  /** `undefined` for a tag that is not there. */
  during(tag: string, range: TimeRange): NamedSeries | undefined;
}

export function historianReader({ tags, samples }: Historian, within: TimeRange): SeriesReader {
  return {
    latest: (name, limit) => {
      const tag = tags.get(name);
      return { ...tag, ...samples.readLatest(tag.id, within, limit) };
    },
    during: (name, range) => {
      const tag = tags.find(name);
      return tag && { ...tag, ...samples.read(tag.id, range) };
    },
  };
}

export function seriesReader(all: NamedSeries[], within = ALL_TIME): SeriesReader {
  const byName = Object.groupBy(all, ({ name }) => name) as Record<string, NamedSeries[]>;
  return {
    latest: (name, limit) => {
      const [series] = byName[name];
      const end = countBefore(series.times, within.to + 1);
      const start = Math.max(countBefore(series.times, within.from), end - limit);
      return { ...series, ...sliceSamples(series, start, end) };
    },
    during: (name, { from, to }) => {
      const series = byName[name]?.[0];
      if (!series) return undefined;
      const start = Math.max(0, countBefore(series.times, from + 1) - 1);
      return { ...series, ...sliceSamples(series, start, countBefore(series.times, to) + 1) };
    },
  };
}

/** The latest samples of a loop, on one grid, without the times in which it was not running. */
export function readLoop(reader: SeriesReader, config: LoopConfig, limit = JUDGED_SAMPLES): LoopRecord {
  const { tags } = config;
  const pv = reader.latest(tags.pv, limit);
  const range = { from: pv.times[0] ?? 0, to: pv.times.at(-1) ?? 0 };
  const [op, sp, mode, position] = [tags.op, tags.sp, tags.mode, tags.position].map(
    (tag) => (tag === null ? null : reader.during(tag, range)) ?? null,
  );
  if (!op) throw new InputError(`There is no tag named "${tags.op}".`);
  const withSettling = { ...range, from: range.from - 1000 * settlingSecondsOf(config) };
  const conditionTags = new Map(
    conditionTagsOf(config).flatMap((tag) => {
      const series = reader.during(tag, withSettling);
      return series ? [[tag, series] as const] : [];
    }),
  );
  return alignLoop({ config, pv, op, sp, mode, position, conditionTags, pvUnit: pv.unit, opUnit: op.unit });
}

/** A range of any length, the latest part first. A range with no data gives one empty part. */
export function* readLoopParts(
  readerWithin: (range: TimeRange) => SeriesReader,
  config: LoopConfig,
  { from, to }: TimeRange,
): Generator<LoopRecord> {
  const readUpTo = (end: number): LoopRecord =>
    readLoop(readerWithin({ from, to: end }), config, MOST_SAMPLES_AT_ONCE);
  let part = readUpTo(to);
  do yield part;
  while (part.pv.length > 0 && (part = readUpTo(part.startTime - 1)).pv.length > 0);
}

export const readStoredLoop = (
  historian: Historian,
  config: LoopConfig,
  range: TimeRange,
  limit?: number,
): LoopRecord => readLoop(historianReader(historian, range), config, limit);
