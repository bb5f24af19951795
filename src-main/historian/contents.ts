import type { DatabaseContents } from '../../src-shared/api/methods/maintenance.ts';
import type { Connection } from './connection.ts';

/** An older backup lacks the later tables. */
function rowsIn(connection: Connection, table: 'sensors' | 'estimators'): number {
  if (!connection.get("SELECT 1 FROM sqlite_schema WHERE type = 'table' AND name = ?", table)) return 0;
  return connection.value<number>(`SELECT count(*) FROM ${table}`);
}

/** It serves a backup of any version. Only a file's import has a name. */
export function contentsOf(connection: Connection): DatabaseContents {
  const [data] = connection.all<Omit<DatabaseContents, 'sensors' | 'estimators'>>(
    `SELECT count(*) AS tags, coalesce(sum(count), 0) AS samples,
       (SELECT count(*) FROM imports WHERE file <> '') AS imports,
       (SELECT max(imported_at) FROM imports WHERE file <> '') AS lastImportAt
     FROM tags`,
  );
  return { ...data, sensors: rowsIn(connection, 'sensors'), estimators: rowsIn(connection, 'estimators') };
}
