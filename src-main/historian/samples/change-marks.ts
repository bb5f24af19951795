import { SqlStore, type Connection } from '../connection.ts';
import type { ChangeLog } from '../tags/change-log.ts';

/** Tells each estimator how far back its tags have changed since it last read them. */
export class ChangeMarks extends SqlStore {
  readonly #log: ChangeLog;

  constructor(connection: Connection, log: ChangeLog) {
    super(connection);
    this.#log = log;
  }

  mark(tagId: number, time: number): void {
    this.#log.note(tagId, time);
    this.connection.run(
      'UPDATE tag_readers SET changed_from = @time WHERE tag_id = @tagId AND coalesce(changed_from > @time, 1)',
      { tagId, time },
    );
  }

  /** Infinity if nothing has changed. All of a tag that it has not read yet is new. */
  changedFrom(estimatorId: number, tagId: number): number {
    const sql = 'SELECT changed_from AS time FROM tag_readers WHERE tag_id = ? AND estimator_id = ?';
    const row = this.connection.get<{ time: number | null }>(sql, tagId, estimatorId);
    return row ? (row.time ?? Infinity) : -Infinity;
  }

  /** A tag that has changed again since it was read keeps its mark. */
  markRead(estimatorId: number, { id, revision }: { id: number; revision: string }): void {
    this.connection.run(
      `INSERT OR REPLACE INTO tag_readers
       SELECT id, @estimatorId, NULL FROM tags WHERE id = @id AND CAST(revision AS TEXT) = @revision`,
      { estimatorId, id, revision },
    );
  }

  forget(estimatorId: number): void {
    this.connection.run('DELETE FROM tag_readers WHERE estimator_id = ?', estimatorId);
  }
}
