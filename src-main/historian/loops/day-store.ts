import type { Assessment } from '../../../src-shared/loops/assessment.ts';
import type { Action, Cause, FindingName } from '../../../src-shared/loops/findings.ts';
import { DAY_MS, type LoopDay } from '../../../src-shared/loops/performance.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';

export interface StoredDay {
  start: number;
  chunksHash: string | null;
  samplesHash: string | null;
  figures: LoopDay;
  /** Absent from a day that an earlier release judged. */
  assessment?: Assessment;
}

export interface DayChanges {
  changed: StoredDay[];
  /** The starts of the days that no longer hold data. */
  gone: number[];
}

/** A day that an earlier release judged has only its cause. */
export interface WeekEnd {
  loopId: number;
  weekStart: number;
  cause: Cause;
  finding: FindingName | null;
  action: Action | null;
  abnormalShare: number | null;
}

export interface ChunkMark extends TimeRange {
  count: number;
  checksum: number;
}

export class DayStore extends SqlStore {
  /** Oldest first. */
  list(loopId: number): StoredDay[] {
    const sql = `SELECT start, chunks_hash AS chunksHash, samples_hash AS samplesHash, figures
      FROM loop_days WHERE loop_id = ? ORDER BY start`;
    return this.connection
      .all<Omit<StoredDay, 'figures' | 'assessment'> & { figures: string }>(sql, loopId)
      .map((row) => {
        const { assessment, ...figures } = JSON.parse(row.figures) as LoopDay & Pick<StoredDay, 'assessment'>;
        return { ...row, figures, assessment };
      });
  }

  /** For each loop and each of the latest weeks, its last day. */
  weekEnds(weeks: number): WeekEnd[] {
    // 1970 began on a Thursday.
    const week = `((start + ${3 * DAY_MS}) / ${7 * DAY_MS})`;
    const sql = `WITH ends AS (SELECT loop_id, ${week} AS week, max(start) AS start FROM loop_days
        WHERE ${week} > (SELECT max(${week}) FROM loop_days) - ? GROUP BY loop_id, week)
      SELECT loop_id AS loopId, week * ${7 * DAY_MS} - ${3 * DAY_MS} AS weekStart, figures ->> 'cause' AS cause,
        figures ->> 'finding' AS finding, figures ->> 'action' AS action, figures ->> 'abnormalShare' AS abnormalShare
      FROM ends JOIN loop_days USING (loop_id, start) ORDER BY week`;
    return this.connection.all<WeekEnd>(sql, weeks);
  }

  /** Tells which stretches of a tag changed, without unpacking a sample. In rising time. */
  chunkMarks(tagId: number): ChunkMark[] {
    const sql = `SELECT from_time AS "from", to_time AS "to", count, checksum
      FROM chunks JOIN chunk_data ON chunk_data.id = data_id WHERE tag_id = ? ORDER BY from_time`;
    return this.connection.all<ChunkMark>(sql, tagId);
  }

  /** The days of a loop that was deleted during its review are dropped. */
  save(loopId: number, { changed, gone }: DayChanges): void {
    for (const start of gone) {
      this.connection.run('DELETE FROM loop_days WHERE loop_id = ? AND start = ?', loopId, start);
    }
    for (const { start, chunksHash, samplesHash, figures, assessment } of changed) {
      this.connection.run(
        `INSERT OR REPLACE INTO loop_days (loop_id, start, chunks_hash, samples_hash, figures)
         SELECT id, ?, ?, ?, ? FROM loops WHERE id = ?`,
        ...[start, chunksHash, samplesHash, JSON.stringify({ ...figures, assessment }), loopId],
      );
    }
  }
}
