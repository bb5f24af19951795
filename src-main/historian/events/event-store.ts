import type { Condition } from '../../../src-shared/events/conditions.ts';
import type { EventSource, LiveSource, PlantEvent } from '../../../src-shared/events/events.ts';
import { SqlStore } from '../connection.ts';

type SourceKey = Pick<LiveSource, 'source' | 'id'>;

const EVENT = `SELECT id, source, source_id AS sourceId, source_name AS sourceName, kind, fault, tag, message,
  began_at AS beganAt, ended_at AS endedAt, acknowledged_at AS acknowledgedAt FROM events`;
const OF_SOURCE = 'source = ? AND source_id = ?';
const IN_AREA = `SELECT loops.id FROM loops LEFT JOIN loop_settings ON loop_name = name WHERE coalesce(area, '') = @area`;
const IN_SCOPE = `(@source IS NULL OR (source = @source AND source_id = @id))
  AND (@area IS NULL OR source = 'plant' OR (source = 'loop' AND source_id IN (${IN_AREA})))`;

/** With neither, the whole plant. The area `null` is that of the loops which have none. */
export interface EventScope {
  of?: SourceKey;
  area?: string | null;
}

const parametersOf = ({ of, area }: EventScope): object => ({
  source: of?.source ?? null,
  id: of?.id ?? null,
  area: area === undefined ? null : (area ?? ''),
});

export class EventStore extends SqlStore {
  /** Those not yet acknowledged first, then the newest first. */
  list(scope: EventScope, limit: number, after = 0): PlantEvent[] {
    const order = 'ORDER BY acknowledged_at IS NOT NULL, began_at DESC, id DESC LIMIT @limit';
    // One source's events are found by their index, which a condition on any source would not use.
    const where = scope.of ? `source = @source AND source_id = @id AND ${IN_SCOPE}` : IN_SCOPE;
    return this.connection.all(`${EVENT} WHERE id > @after AND ${where} ${order}`, {
      ...parametersOf(scope),
      limit,
      after,
    });
  }

  lasting({ source, id }: SourceKey): PlantEvent[] {
    return this.connection.all(`${EVENT} WHERE ${OF_SOURCE} AND ended_at IS NULL`, source, id);
  }

  /** The last episode of each fault that the source has had, the latest to be raised first. */
  lastEpisodes({ source, id }: SourceKey): PlantEvent[] {
    const ids = `SELECT max(id) FROM events WHERE ${OF_SOURCE} GROUP BY kind, fault, tag`;
    return this.connection.all(`${EVENT} WHERE id IN (${ids}) ORDER BY id DESC`, source, id);
  }

  /** The sources of this kind that have events, under the names that those give them. */
  sourceNames(source: EventSource): Map<number, string> {
    const sql = 'SELECT DISTINCT source_id AS id, source_name AS name FROM events WHERE source = ?';
    return new Map(
      this.connection.all<{ id: number; name: string }>(sql, source).map(({ id, name }) => [id, name]),
    );
  }

  unacknowledged(scope: EventScope = {}): number {
    const sql = `SELECT count(*) FROM events WHERE acknowledged_at IS NULL AND ${IN_SCOPE}`;
    return this.connection.value<number>(sql, parametersOf(scope));
  }

  lastId(): number {
    return this.connection.value<number>('SELECT coalesce(max(id), 0) FROM events');
  }

  raise({ source, id, name }: LiveSource, { kind, fault, tag, message, since }: Condition): void {
    this.connection.run(
      `INSERT INTO events (source, source_id, source_name, kind, fault, tag, message, began_at)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[source, id, name, kind, fault, tag ?? null, message, since],
    );
  }

  /** An undo can take the data's time back to before the event began. */
  end(id: number, time: number): void {
    this.connection.run('UPDATE events SET ended_at = max(began_at, ?) WHERE id = ?', time, id);
  }

  /** The event goes on, or is taken up again, in these words. It stays acknowledged if it was. */
  prolong(id: number, { fault, tag, message }: Condition): void {
    const sql = 'UPDATE events SET fault = ?, tag = ?, message = ?, ended_at = NULL WHERE id = ?';
    this.connection.run(sql, fault, tag ?? null, message, id);
  }

  acknowledge(id: number, time: number): void {
    const sql = 'UPDATE events SET acknowledged_at = ? WHERE id = ? AND acknowledged_at IS NULL';
    this.connection.run(sql, time, id);
  }

  acknowledgeAll(scope: EventScope, upTo: number, time: number): void {
    const sql = `UPDATE events SET acknowledged_at = @time WHERE acknowledged_at IS NULL AND id <= @upTo AND ${IN_SCOPE}`;
    this.connection.run(sql, { ...parametersOf(scope), upTo, time });
  }

  followRename({ source, id, name }: LiveSource): void {
    this.connection.run(`UPDATE events SET source_name = ? WHERE ${OF_SOURCE}`, name, source, id);
  }

  /** A message about a tag begins with its name. */
  followTagRename(from: string, to: string): void {
    this.connection.run(
      `UPDATE events SET tag = @to, message = @to || substr(message, length(@from) + 1)
       WHERE source = 'sensor' AND tag = @from`,
      { from, to },
    );
  }

  deleteOf({ source, id }: SourceKey): void {
    this.connection.run(`DELETE FROM events WHERE ${OF_SOURCE}`, source, id);
  }
}
