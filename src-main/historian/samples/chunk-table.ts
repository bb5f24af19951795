import type { Samples, TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';
import { storageError } from '../storage-errors.ts';
import {
  decodeSamples,
  decodeSources,
  encodeSamples,
  encodeSources,
  toBlob,
  toFloats,
  type SampleBlobs,
} from './blobs.ts';
import { outlineOf } from './outline.ts';

export const CHUNK_CAPACITY = 8192;

export interface Chunk extends TimeRange {
  tagId: number;
  count: number;
  min: number | null;
  max: number | null;
  dataId: number;
}

export interface SourcedSamples extends Samples {
  /** The import that each sample came from. */
  sources: Uint32Array;
}

/** Queries give the tag as `+?`. With a bare parameter, SQLite plans them afresh at every call. */
const CHUNK = `SELECT tag_id AS tagId, from_time AS "from", to_time AS "to", count, min, max, data_id AS dataId
  FROM chunks`;

/** Reads and writes whole chunks, and keeps each tag's count and revision in step with them. */
export class ChunkTable extends SqlStore {
  /** The chunks in the range, in order, from the last one that starts at or before it. */
  covering(tagId: number, { from, to }: TimeRange): Chunk[] {
    return this.connection.all<Chunk>(
      `${CHUNK} WHERE tag_id = +@tagId AND from_time <= @to AND from_time >=
         coalesce((SELECT max(from_time) FROM chunks WHERE tag_id = +@tagId AND from_time <= @from), @from)
       ORDER BY from_time`,
      { tagId, from, to },
    );
  }

  firstAfter(tagId: number, time: number): Chunk | undefined {
    const sql = `${CHUNK} WHERE tag_id = +? AND from_time > ? ORDER BY from_time LIMIT 1`;
    return this.connection.get<Chunk>(sql, tagId, time);
  }

  /** The chunks that hold part of the range, one at a time. The caller may replace each as it comes. */
  *walk(tagId: number, { from, to }: TimeRange): Generator<Chunk, void> {
    const before = this.lastBefore(tagId, from + 1);
    let chunk = before && before.to >= from ? before : this.firstAfter(tagId, from);
    for (; chunk && chunk.from <= to; chunk = this.firstAfter(tagId, chunk.to)) yield chunk;
  }

  lastBefore(tagId: number, time: number): Chunk | undefined {
    const sql = `${CHUNK} WHERE tag_id = +? AND from_time < ? ORDER BY from_time DESC LIMIT 1`;
    return this.connection.get<Chunk>(sql, tagId, time);
  }

  firstGood(tagId: number): Chunk | undefined {
    const sql = `${CHUNK} WHERE tag_id = +? AND min IS NOT NULL ORDER BY from_time LIMIT 1`;
    return this.connection.get<Chunk>(sql, tagId);
  }

  /** The last two that start by `time` and have a good value, since the later one's may all lie after it. */
  lastGood(tagId: number, time: number): Chunk[] {
    const sql = `${CHUNK} WHERE tag_id = +? AND from_time <= ? AND min IS NOT NULL ORDER BY from_time DESC LIMIT 2`;
    return this.connection.all<Chunk>(sql, tagId, time);
  }

  samples(chunk: Chunk): Samples {
    return decodeSamples(chunk, this.#data<SampleBlobs>('checksum, times, vals', chunk));
  }

  sourced(chunk: Chunk): SourcedSamples {
    return { ...this.samples(chunk), sources: this.sources(chunk) };
  }

  sources(chunk: Chunk): Uint32Array {
    return decodeSources(this.#data<{ sources: Uint8Array }>('sources', chunk).sources, chunk.count);
  }

  outline(chunk: Chunk): Float64Array {
    return toFloats(this.#data<{ outline: Uint8Array }>('outline', chunk).outline);
  }

  /** Throws unless the samples match their checksum, and the summaries match the samples. */
  verify(chunk: Chunk): void {
    const { segments, min, max } = outlineOf(this.samples(chunk));
    const isSound =
      toBlob(segments).equals(toBlob(this.outline(chunk))) &&
      min === (chunk.min ?? Infinity) &&
      max === (chunk.max ?? -Infinity);
    if (!isSound) throw storageError('SQLITE_CORRUPT', 'A summary does not match its samples.');
  }

  /** The samples must not overlap a stored chunk. */
  insert(tagId: number, samples: SourcedSamples): void {
    for (let start = 0; start < samples.times.length; start += CHUNK_CAPACITY) {
      const { times, values, sources } = sliceSourced(samples, start, start + CHUNK_CAPACITY);
      const outline = outlineOf({ times, values });
      const { segments, min, max } = outline;
      const dataId = this.connection.insert(
        `INSERT INTO chunk_data (outline, sources, checksum, times, vals)
         VALUES (@outline, @sources, @checksum, @times, @vals)`,
        {
          outline: toBlob(segments),
          sources: encodeSources(sources),
          ...encodeSamples({ times, values }, outline),
        },
      );
      this.connection.run(
        'INSERT INTO chunks (tag_id, from_time, to_time, count, min, max, data_id) VALUES (?, ?, ?, ?, ?, ?, ?)',
        ...[tagId, times[0], times.at(-1), times.length, ...(min <= max ? [min, max] : [null, null]), dataId],
      );
    }
    this.#count(tagId, samples.times.length);
  }

  delete({ tagId, from, count, dataId }: Chunk): void {
    this.connection.run('DELETE FROM chunks WHERE tag_id = ? AND from_time = ?', tagId, from);
    this.connection.run('DELETE FROM chunk_data WHERE id = ?', dataId);
    this.#count(tagId, -count);
  }

  #count(tagId: number, change: number): void {
    this.connection.run('UPDATE tags SET count = count + ?, revision = random() WHERE id = ?', change, tagId);
  }

  #data<Row>(columns: string, { dataId }: Chunk): Row {
    const row = this.connection.get<Row>(`SELECT ${columns} FROM chunk_data WHERE id = ?`, dataId);
    if (!row) throw storageError('SQLITE_CORRUPT', 'A chunk has no data.');
    return row;
  }
}

export function sliceSourced(
  { times, values, sources }: SourcedSamples,
  start: number,
  end: number,
): SourcedSamples {
  return {
    times: times.subarray(start, end),
    values: values.subarray(start, end),
    sources: sources.subarray(start, end),
  };
}
