import { InputError } from '../../../src-shared/api/errors.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import type { NodeTag, ServerAddress, ServerState } from '../../../src-shared/servers/servers.ts';
import { SqlStore } from '../connection.ts';

export interface ServerSettings extends ServerAddress {
  name: string;
  samplingMs: number;
}

export interface ServerStatus {
  state: ServerState;
  problem: string | null;
  clockProblem: string | null;
  backfilled: number;
}

export interface StoredServer extends ServerSettings, ServerStatus {
  id: number;
  importId: number | null;
  processId: number | null;
  seenAt: number | null;
  revision: number;
}

export interface StoredNode extends NodeTag {
  namespace: string | null;
  completeTo: number;
  watchedFrom: number | null;
  problem: string | null;
}

const SERVER = `SELECT id, name, endpoint, security, user, sampling_ms AS samplingMs, import_id AS importId, state,
  problem, clock_problem AS clockProblem, backfilled, process_id AS processId, seen_at AS seenAt, revision FROM servers`;

const NODE =
  'SELECT node, tag, namespace, complete_to AS completeTo, watched_from AS watchedFrom, problem FROM server_nodes WHERE server_id = ?';

/** Small enough for a JavaScript number. */
const NEW_REVISION = 'random() >> 12';

export class ServerStore extends SqlStore {
  list(): StoredServer[] {
    return this.connection.all(`${SERVER} ORDER BY name`);
  }

  find(id: number): StoredServer | undefined {
    return this.connection.get(`${SERVER} WHERE id = ?`, id);
  }

  get(id: number): StoredServer {
    const server = this.find(id);
    if (!server) throw new InputError('This source no longer exists.');
    return server;
  }

  /** Adds it, or replaces the settings of the one of that name. Returns its id. */
  save(settings: ServerSettings): number {
    const sql = `INSERT INTO servers (name, endpoint, security, user, sampling_ms, revision)
      VALUES (@name, @endpoint, @security, @user, @samplingMs, ${NEW_REVISION})
      ON CONFLICT (name) DO UPDATE SET endpoint = @endpoint, security = @security, user = @user,
        sampling_ms = @samplingMs, revision = ${NEW_REVISION}
      RETURNING id`;
    return this.connection.value<number>(sql, settings);
  }

  remove(id: number): void {
    this.connection.run('DELETE FROM servers WHERE id = ?', id);
  }

  /** Returns the new revision. */
  revise(id: number): number {
    const sql = `UPDATE servers SET revision = ${NEW_REVISION} WHERE id = ? RETURNING revision`;
    return this.connection.value<number>(sql, id);
  }

  setStatus(id: number, status: ServerStatus, processId: number | null, now: number): void {
    this.connection.run(
      `UPDATE servers SET state = @state, problem = @problem, clock_problem = @clockProblem, backfilled = @backfilled,
         process_id = @processId,
         seen_at = @now WHERE id = @id`,
      { ...status, id, processId, now },
    );
  }

  setHeard(id: number, heardAt: number): void {
    this.connection.run('UPDATE servers SET heard_at = ? WHERE id = ?', heardAt, id);
  }

  /** The latest stretch in which a server sent each change of the tag. */
  watched({ id, name }: { id: number; name: string }): TimeRange | undefined {
    const sql = `SELECT watched_from AS "from", heard_at AS "to" FROM server_nodes JOIN servers ON id = server_id
      WHERE watched_from IS NOT NULL AND (tag = ? OR tag IN (SELECT name FROM old_tag_names WHERE tag_id = ?))`;
    return this.connection.get(sql, name, id);
  }

  setImport(id: number, importId: number): void {
    this.connection.run('UPDATE servers SET import_id = ? WHERE id = ?', importId, id);
  }

  nodes(id: number): StoredNode[] {
    return this.connection.all(`${NODE} ORDER BY tag`, id);
  }

  nodesWithProblems(id: number): StoredNode[] {
    return this.connection.all(`${NODE} AND problem IS NOT NULL ORDER BY tag`, id);
  }

  nodeCount(id: number): number {
    const sql = 'SELECT count(*) FROM server_nodes WHERE server_id = ?';
    return this.connection.value<number>(sql, id);
  }

  saveNode(id: number, node: StoredNode): void {
    this.connection.run(
      'INSERT OR REPLACE INTO server_nodes VALUES (@id, @node, @tag, @namespace, @completeTo, @watchedFrom, @problem)',
      { ...node, id },
    );
  }

  removeNode(id: number, node: string): void {
    this.connection.run('DELETE FROM server_nodes WHERE server_id = ? AND node = ?', id, node);
  }
}
