import { countBefore } from '../../../src-shared/series/samples.ts';
import { SqlStore } from '../connection.ts';
import { ChunkTable } from './chunk-table.ts';

interface ReportTime {
  time: number;
  importId: number;
  reportedAt: number;
}

/** When each of a lab's results became known. */
export class ReportTimeStore extends SqlStore {
  readonly #chunks = new ChunkTable(this.connection);

  write(tagId: number, importId: number, times: Float64Array, reportedAt: Float64Array): void {
    times.forEach((time, i) => {
      const key = [tagId, time, importId];
      if (Number.isNaN(reportedAt[i]))
        this.connection.run('DELETE FROM report_times WHERE (tag_id, time, import_id) = (?, ?, ?)', ...key);
      else
        this.connection.run('INSERT OR REPLACE INTO report_times VALUES (?, ?, ?, ?)', ...key, reportedAt[i]);
    });
  }

  /** For the tag's samples at these rising times; NaN where it is not known. Nothing if their range has none. */
  read(tagId: number, times: Float64Array): Float64Array | undefined {
    if (times.length === 0) return undefined;
    const range = { from: times[0], to: times[times.length - 1] };
    const rows = this.connection.all<ReportTime>(
      `SELECT time, import_id AS importId, reported_at AS reportedAt FROM report_times
       WHERE tag_id = @tagId AND time BETWEEN @from AND @to`,
      { tagId, ...range },
    );
    if (rows.length === 0) return undefined;
    const sources = new Uint32Array(times.length);
    for (const chunk of this.#chunks.walk(tagId, range)) {
      const stored = this.#chunks.sourced(chunk);
      stored.times.forEach((time, i) => {
        const at = countBefore(times, time);
        if (times[at] === time) sources[at] = stored.sources[i];
      });
    }
    const reported = new Float64Array(times.length).fill(NaN);
    for (const { time, importId, reportedAt } of rows) {
      const at = countBefore(times, time);
      if (times[at] === time && sources[at] === importId) reported[at] = reportedAt;
    }
    return reported;
  }
}
