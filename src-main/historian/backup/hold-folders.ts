import { isDeepStrictEqual } from 'node:util';
import { Connection } from '../connection.ts';
import { migrate } from '../migrations.ts';
import { storageError } from '../storage-errors.ts';
import { WatchStore } from '../sources/watch-store.ts';

/** All that could make SQLite change the folders that are read or written by itself. */
const folderRules = (connection: Connection): unknown[] =>
  connection.all(
    "SELECT sql FROM sqlite_schema WHERE type = 'trigger' COLLATE NOCASE OR name IN ('watched_folders', 'destinations', 'scheduled_backups') ORDER BY name",
  );

/** Puts a backup's watched folders on hold, but for those allowed. The backup has had all the migrations. */
export function holdOtherFolders(backup: Connection, migrations: string[], allowed: string[]): void {
  const fresh = new Connection(':memory:', {});
  try {
    migrate(fresh, migrations);
    if (!isDeepStrictEqual(folderRules(backup), folderRules(fresh)))
      throw storageError('SQLITE_CORRUPT', 'Its tables were changed by another program.');
  } finally {
    fresh.sqlite.close();
  }
  const watches = new WatchStore(backup);
  for (const folder of watches.folders()) if (!allowed.includes(folder.path)) watches.hold(folder);
}
