import type { DatabaseContents } from '../../src-shared/api/methods/keeping.ts';
import type { Connection } from './connection.ts';

/** Asks only for what the first migration made, so it serves a backup of any version. Only a file's import has a name. */
export function contentsOf(connection: Connection): DatabaseContents {
  return connection.all<DatabaseContents>(
    `SELECT count(*) AS tags, coalesce(sum(count), 0) AS samples,
       (SELECT count(*) FROM imports WHERE file <> '') AS imports,
       (SELECT max(imported_at) FROM imports WHERE file <> '') AS lastImportAt
     FROM tags`,
  )[0];
}
