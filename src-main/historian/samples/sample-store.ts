import { concatSamples, countBefore, sliceSamples } from '../../../src-shared/series/samples.ts';
import { ALL_TIME, type Samples, type TimeRange } from '../../../src-shared/series/tags.ts';
import type { Connection } from '../connection.ts';
import type { ChangeLog } from '../tags/change-log.ts';
import { ChangeMarks } from './change-marks.ts';
import { CHUNK_CAPACITY, ChunkTable, sliceSourced, type Chunk, type SourcedSamples } from './chunk-table.ts';
import { filterSourced, merge, SourcedBuilder } from './merge.ts';
import { OverwrittenTable } from './overwritten-table.ts';
import { readTrend } from './trend.ts';

export interface WriteCounts {
  /** Samples that the import had not written before. */
  added: number;
  /** Samples of other imports that now have another value. */
  changed: number;
}

/** Live samples come a few at a time, and each write stores a chunk anew. So a tag's newest chunks are kept this short. */
const SHORT_CHUNK = 256;

const shareBefore = (chunk: Chunk, { from, to }: TimeRange): number =>
  Math.max(0, chunk.from - from) / (to - from || 1);

export class SampleStore {
  readonly changes: ChangeMarks;
  readonly #chunks: ChunkTable;
  readonly #overwritten: OverwrittenTable;
  readonly #sameSources = new Uint32Array(CHUNK_CAPACITY);

  constructor(connection: Connection, log: ChangeLog) {
    this.changes = new ChangeMarks(connection, log);
    this.#chunks = new ChunkTable(connection);
    this.#overwritten = new OverwrittenTable(connection);
  }

  /** Merges samples, in rising time, into a tag. */
  write(tagId: number, importId: number, { times, values }: Samples): WriteCounts {
    const incoming = { times, values, sources: this.#allFrom(importId, times.length) };
    const chunks = this.#chunks.covering(tagId, { from: times[0], to: times[times.length - 1] });
    if (chunks.length === 0) this.#insertNew(tagId, incoming);
    const counts = { added: times.length, changed: 0 };
    let start = 0;
    chunks.forEach((chunk, i) => {
      const end = i + 1 < chunks.length ? countBefore(times, chunks[i + 1].from) : times.length;
      if (end > start) this.#mergeInto(chunk, sliceSourced(incoming, start, end), counts);
      start = end;
    });
    return counts;
  }

  hasGoodValue(tagId: number): boolean {
    return this.#chunks.firstGood(tagId) !== undefined;
  }

  /** The samples in the range, with the nearest one on each side so that its ends can be interpolated. */
  read(tagId: number, range: TimeRange): Samples {
    const chunks = this.#chunks.covering(tagId, range);
    const following = this.#chunks.firstAfter(tagId, range.to);
    if (following && (chunks.at(-1)?.to ?? -Infinity) < range.to) chunks.push(following);
    const all = concatSamples(chunks.map((chunk) => this.#chunks.samples(chunk)));
    const start = Math.max(0, countBefore(all.times, range.from + 1) - 1);
    return sliceSamples(all, start, countBefore(all.times, range.to) + 1);
  }

  /** The last `limit` samples of the range. */
  readLatest(tagId: number, range: TimeRange, limit: number): Samples {
    const parts: Samples[] = [];
    let chunk = this.#chunks.lastBefore(tagId, range.to + 1);
    for (let missing = limit; chunk && chunk.to >= range.from && missing > 0;) {
      const samples = this.#chunks.samples(chunk);
      const end = countBefore(samples.times, range.to + 1);
      const start = Math.max(countBefore(samples.times, range.from), end - missing);
      parts.unshift(sliceSamples(samples, start, end));
      missing -= end - start;
      chunk = this.#chunks.lastBefore(tagId, chunk.from);
    }
    return concatSamples(parts);
  }

  /** The first `limit` samples of the range. */
  readFirst(tagId: number, range: TimeRange, limit: number): Samples {
    const parts: Samples[] = [];
    let missing = limit;
    for (const chunk of this.#chunks.walk(tagId, range)) {
      if (missing === 0) break;
      const samples = this.#chunks.samples(chunk);
      const start = countBefore(samples.times, range.from);
      const end = Math.min(countBefore(samples.times, range.to + 1), start + missing);
      parts.push(sliceSamples(samples, start, end));
      missing -= end - start;
    }
    return concatSamples(parts);
  }

  /** The last good sample up to `time`, or else the tag's first good one. */
  heldAt(tagId: number, time: number): { time: number; value: number } | undefined {
    for (const chunk of this.#chunks.lastGood(tagId, time)) {
      const { times, values } = this.#chunks.samples(chunk);
      const at = values.subarray(0, countBefore(times, time + 1)).findLastIndex(Number.isFinite);
      if (at >= 0) return { time: times[at], value: values[at] };
    }
    const first = this.#chunks.firstGood(tagId);
    if (!first) return undefined;
    const { times, values } = this.#chunks.samples(first);
    const at = values.findIndex(Number.isFinite);
    return { time: times[at], value: values[at] };
  }

  /** As `read`, but of a range with more than `most` samples only every n-th, counted back from the last. */
  readThinned(tagId: number, range: TimeRange, most: number): Samples {
    const chunks = this.#chunks.covering(tagId, range);
    // The chunks at the ends may lie mostly outside the range.
    const inner = chunks.slice(1, -1).reduce((sum, { count }) => sum + count, 0);
    const stride = Math.ceil(inner / most);
    if (stride <= 1) return this.read(tagId, range);
    let skip = 0;
    const parts = chunks.toReversed().map((chunk) => {
      const { times, values } = this.#chunks.samples(chunk);
      const last = countBefore(times, range.to + 1) - 1 - skip;
      const isKept = (_: number, i: number): boolean => i <= last && (last - i) % stride === 0;
      skip = last < 0 ? -last - 1 : stride - 1 - (last % stride);
      return { times: times.filter(isKept), values: values.filter(isKept) };
    });
    return concatSamples(parts.reverse());
  }

  /** The times, in the range, of the samples that came from this import. */
  timesFrom(tagId: number, importId: number, range: TimeRange): number[] {
    return [...this.#chunks.walk(tagId, range)].flatMap((chunk) => {
      if (!this.#chunks.sources(chunk).includes(importId)) return [];
      const { times, sources } = this.#chunks.sourced(chunk);
      return [
        ...times.filter((time, i) => sources[i] === importId && time >= range.from && time <= range.to),
      ];
    });
  }

  /** All of a tag's samples, a chunk at a time. */
  *scan(tagId: number): Generator<Samples, void> {
    for (const chunk of this.#chunks.walk(tagId, ALL_TIME)) yield this.#chunks.samples(chunk);
  }

  /** Also the samples that an undo could bring back, so not in order of time. */
  *scanWithOverwritten(tagId: number): Generator<Samples, void> {
    yield* this.scan(tagId);
    yield* this.#overwritten.layers(tagId, ALL_TIME);
  }

  /** Throws if any of the tag's samples is damaged. Reading an overwritten one checks it. */
  verify(tagId: number, onChunk: () => void): void {
    for (const chunk of this.#chunks.walk(tagId, ALL_TIME)) {
      this.#chunks.verify(chunk);
      onChunk();
    }
    const layers = this.#overwritten.layers(tagId, ALL_TIME);
    while (!layers.next().done) onChunk();
  }

  /** Takes out an import's samples, which lie in `range`, and brings back those that they replaced. */
  withdraw(tagId: number, importId: number, range: TimeRange, report: (fraction: number) => void): void {
    this.#overwritten.deleteOfImport(tagId, importId);
    this.takeOut(tagId, importId, range, report);
  }

  /** Like `withdraw`, for only part of an import's samples. Returns how many went. */
  takeOut(tagId: number, importId: number, range: TimeRange, report?: (fraction: number) => void): number {
    let count = 0;
    for (const chunk of this.#chunks.walk(tagId, range)) {
      report?.(shareBefore(chunk, range));
      if (!this.#chunks.sources(chunk).includes(importId)) continue;
      const stored = this.#chunks.sourced(chunk);
      const goes = (i: number): boolean =>
        stored.sources[i] === importId && stored.times[i] >= range.from && stored.times[i] <= range.to;
      const withdrawn = filterSourced(stored, goes);
      if (withdrawn.times.length === 0) continue;
      const kept = filterSourced(stored, (i) => !goes(i));
      count += withdrawn.times.length;
      this.changes.mark(tagId, withdrawn.times[0]);
      this.#chunks.delete(chunk);
      this.#chunks.insert(tagId, merge(kept, this.#overwritten.pop(tagId, withdrawn.times)).merged);
    }
    return count;
  }

  /** The overwritten samples go with the tag itself. */
  deleteAll(tagId: number, report: (fraction: number) => void): void {
    const from = this.#chunks.firstAfter(tagId, -Infinity)?.from ?? 0;
    const to = this.#chunks.lastBefore(tagId, Infinity)?.to ?? 0;
    for (const chunk of this.#chunks.walk(tagId, ALL_TIME)) {
      report(shareBefore(chunk, { from, to }));
      this.#chunks.delete(chunk);
    }
  }

  /** Replaces each of a tag's good values, the overwritten ones too. */
  recode(tagId: number, newValue: (value: number) => number, onChunk?: () => void): void {
    const recoded = (samples: SourcedSamples): SourcedSamples => {
      onChunk?.();
      return {
        ...samples,
        values: samples.values.map((value) => (Number.isNaN(value) ? NaN : newValue(value))),
      };
    };
    for (const chunk of this.#chunks.walk(tagId, ALL_TIME)) {
      if (chunk.min === null) continue;
      const samples = recoded(this.#chunks.sourced(chunk));
      this.changes.mark(tagId, chunk.from);
      this.#chunks.delete(chunk);
      this.#chunks.insert(tagId, samples);
    }
    for (const layer of this.#overwritten.layers(tagId, ALL_TIME))
      this.#overwritten.replace(layer.id, recoded(layer));
  }

  trend(tagId: number, range: TimeRange, pixels: number): Samples {
    return readTrend(this.#chunks, tagId, range, pixels);
  }

  /** Valid until the next call, since an import's batches can all use one array. */
  #allFrom(importId: number, count: number): Uint32Array {
    if (count > CHUNK_CAPACITY) return new Uint32Array(count).fill(importId);
    if (this.#sameSources[0] !== importId) this.#sameSources.fill(importId);
    return this.#sameSources.subarray(0, count);
  }

  #insertNew(tagId: number, samples: SourcedSamples): void {
    this.#chunks.insert(tagId, samples);
    this.changes.mark(tagId, samples.times[0]);
  }

  /** Makes one chunk of the short ones up to `last`, once they would all but fill it. */
  #joinShortChunks(last: Chunk): void {
    const run: Chunk[] = [];
    let count = 0;
    for (let chunk: Chunk | undefined = last; chunk && count + chunk.count <= CHUNK_CAPACITY;) {
      run.unshift(chunk);
      count += chunk.count;
      chunk = this.#chunks.lastBefore(last.tagId, chunk.from);
    }
    if (run.length < 2 || count <= CHUNK_CAPACITY - 2 * SHORT_CHUNK) return;
    const joined = new SourcedBuilder(count);
    for (const chunk of run) {
      const samples = this.#chunks.sourced(chunk);
      for (let i = 0; i < chunk.count; i++) joined.copy(samples, i);
      this.#chunks.delete(chunk);
    }
    this.#chunks.insert(last.tagId, joined.build());
  }

  #mergeInto(chunk: Chunk, incoming: SourcedSamples, counts: WriteCounts): void {
    if (chunk.count >= CHUNK_CAPACITY && incoming.times[0] > chunk.to) {
      this.#insertNew(chunk.tagId, incoming);
      return;
    }
    if (chunk.count >= SHORT_CHUNK && incoming.times.length < SHORT_CHUNK && incoming.times[0] > chunk.to) {
      this.#joinShortChunks(chunk);
      this.#insertNew(chunk.tagId, incoming);
      return;
    }
    const { merged, displaced } = merge(this.#chunks.sourced(chunk), incoming);
    // An export that overlaps the last one repeats samples, which are no change.
    const first = incoming.times.findIndex(
      (time, i) => time !== displaced.times[i] || !Object.is(incoming.values[i], displaced.values[i]),
    );
    if (first >= 0) this.changes.mark(chunk.tagId, incoming.times[first]);
    const ofOtherImports = filterSourced(displaced, (i) => displaced.sources[i] !== incoming.sources[0]);
    this.#overwritten.keep(chunk.tagId, ofOtherImports);
    this.#chunks.delete(chunk);
    this.#chunks.insert(chunk.tagId, merged);
    counts.added -= displaced.times.length - ofOtherImports.times.length;
    ofOtherImports.times.forEach((time, i) => {
      if (!Object.is(ofOtherImports.values[i], incoming.values[countBefore(incoming.times, time)]))
        counts.changed++;
    });
  }
}
