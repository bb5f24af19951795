import type { Connection } from '../connection.ts';
import { encodeTimes, toBlob } from './blobs.ts';
import type { SourcedSamples } from './chunk-table.ts';
import { filterSourced } from './merge.ts';

/** The samples that later imports replaced. */
export class OverwrittenTable {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  keep(tagId: number, samples: SourcedSamples): void {
    for (const importId of new Set(samples.sources)) {
      const { times, values } = filterSourced(samples, (i) => samples.sources[i] === importId);
      this.#connection.run(
        'INSERT INTO overwritten (tag_id, import_id, from_time, to_time, times, vals) VALUES (?, ?, ?, ?, ?, ?)',
        ...[tagId, importId, times[0], times.at(-1), encodeTimes(times), toBlob(values)],
      );
    }
  }
}
