import { countBefore } from '../../../src-shared/series/samples.ts';
import type { Samples, TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';
import { storageError } from '../storage-errors.ts';
import { decodeSamples, encodeSamples, type SampleBlobs } from './blobs.ts';
import type { SourcedSamples } from './chunk-table.ts';
import { filterSourced, merge, SourcedBuilder } from './merge.ts';

/** Samples of one import that were replaced together. */
interface Layer extends SourcedSamples {
  id: number;
}

/** The samples that later imports replaced. At any one time they form a stack, with the highest id on top. */
export class OverwrittenTable extends SqlStore {
  keep(tagId: number, samples: SourcedSamples): void {
    for (const importId of new Set(samples.sources)) {
      this.connection.run(
        `INSERT INTO overwritten (tag_id, import_id, from_time, to_time, checksum, times, vals)
         VALUES (@tagId, @importId, @from, @to, @checksum, @times, @vals)`,
        { tagId, importId, ...toRow(filterSourced(samples, (i) => samples.sources[i] === importId)) },
      );
    }
  }

  /** Takes the top sample off the stack at each of these rising times, where there is one. */
  pop(tagId: number, times: Float64Array): SourcedSamples {
    let popped = new SourcedBuilder(0).build();
    for (const layer of this.layers(tagId, { from: times[0], to: times[times.length - 1] })) {
      const isTaken = (i: number): boolean =>
        includes(times, layer.times[i]) && !includes(popped.times, layer.times[i]);
      const taken = filterSourced(layer, isTaken);
      if (taken.times.length === 0) continue;
      this.replace(
        layer.id,
        filterSourced(layer, (i) => !includes(taken.times, layer.times[i])),
      );
      popped = merge(popped, taken).merged;
      if (popped.times.length === times.length) break;
    }
    return popped;
  }

  /** From the top down, one in memory at a time. */
  *layers(tagId: number, { from, to }: TimeRange): Generator<Layer, void> {
    const rows = this.connection.all<TimeRange & { id: number }>(
      `SELECT id, from_time AS "from", to_time AS "to" FROM overwritten
       WHERE tag_id = ? AND to_time >= ? AND from_time <= ? ORDER BY id DESC`,
      ...[tagId, from, to],
    );
    for (const row of rows) {
      const data = this.connection.get<SampleBlobs & { importId: number }>(
        'SELECT import_id AS importId, checksum, times, vals FROM overwritten WHERE id = ?',
        row.id,
      );
      if (!data) throw storageError('SQLITE_CORRUPT', 'Overwritten samples are missing.');
      const samples = decodeSamples(row, data);
      yield { id: row.id, ...samples, sources: new Uint32Array(samples.times.length).fill(data.importId) };
    }
  }

  /** The layer keeps its place in the stack. */
  replace(id: number, samples: Samples): void {
    if (samples.times.length === 0)
      return void this.connection.run('DELETE FROM overwritten WHERE id = ?', id);
    this.connection.run(
      `UPDATE overwritten SET from_time = @from, to_time = @to, checksum = @checksum, times = @times, vals = @vals
       WHERE id = @id`,
      { id, ...toRow(samples) },
    );
  }

  deleteOfImport(tagId: number, importId: number): void {
    this.connection.run('DELETE FROM overwritten WHERE import_id = ? AND tag_id = ?', importId, tagId);
  }
}

const includes = (times: Float64Array, time: number): boolean => times[countBefore(times, time)] === time;

const toRow = (samples: Samples): TimeRange & SampleBlobs => ({
  from: samples.times[0],
  to: samples.times[samples.times.length - 1],
  ...encodeSamples(samples),
});
