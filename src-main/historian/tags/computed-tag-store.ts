import type { EventSource, LiveSource } from '../../../src-shared/events/events.ts';
import { SqlStore } from '../connection.ts';

/** Which tags Sightglass writes itself, and who writes each. A tag keeps its writer through a rename. */
export class ComputedTagStore extends SqlStore {
  /** The present name of each of a writer's tags, by suffix. */
  of({ source, id }: LiveSource): Map<string, string> {
    const rows = this.connection.all<{ suffix: string; name: string }>(
      'SELECT suffix, name FROM computed_tags JOIN tags ON tags.id = tag_id WHERE source = ? AND source_id = ?',
      ...[source, id],
    );
    return new Map(rows.map(({ suffix, name }) => [suffix, name]));
  }

  /** All that writers of this kind have written, removed ones included. */
  namesFrom(source: EventSource): string[] {
    const sql = 'SELECT name FROM computed_tags JOIN tags ON tags.id = tag_id WHERE source = ?';
    return this.connection.column<string>(sql, source);
  }

  writerOf(tagId: number): Pick<LiveSource, 'source' | 'id'> | undefined {
    const sql =
      'SELECT source, source_id AS id FROM computed_tags WHERE tag_id = ? AND source_id IS NOT NULL';
    return this.connection.get(sql, tagId);
  }

  isWritten(tagId: number): boolean {
    return this.#has('tag_id = ? AND source_id IS NOT NULL', tagId);
  }

  /** Whether a writer that has been removed left it behind. */
  isLeftOver(tagId: number): boolean {
    return this.#has('tag_id = ? AND source_id IS NULL', tagId);
  }

  claim({ source, id }: LiveSource, suffix: string, tagId: number): void {
    this.connection.run(
      'INSERT OR REPLACE INTO computed_tags VALUES (?, ?, ?, ?)',
      tagId,
      source,
      id,
      suffix,
    );
  }

  release({ source, id }: LiveSource): void {
    const sql = 'UPDATE computed_tags SET source_id = NULL WHERE source = ? AND source_id = ?';
    this.connection.run(sql, source, id);
  }

  #has(condition: string, tagId: number): boolean {
    return this.connection.get(`SELECT 1 FROM computed_tags WHERE ${condition}`, tagId) !== undefined;
  }
}
