import { closeSync, existsSync, fsyncSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-shared/api/errors.ts';
import { renameFile } from '../rename-file.ts';
import { removeDatabase } from './backup/copy-pages.ts';
import { safetyCopyPath } from './backup/safety-copy.ts';
import type { Connection } from './connection.ts';

/** "SGLS": marks the file as ours, so another program's database is never migrated. */
export const APPLICATION_ID = 0x53474c53;

/** The SQL of each migration, in order. A database's version is the number of them that it has had. */
export function readMigrations(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'));
}

/** Refuses, without writing, a database that is not ours or comes from a newer version. */
export function checkedVersion(
  connection: Connection,
  migrations: string[],
  name = connection.sqlite.name,
): number {
  const { sqlite } = connection;
  const version = sqlite.pragma('user_version', { simple: true }) as number;
  const isEmpty = !connection.get('SELECT 1 FROM sqlite_schema');
  if (!isEmpty && sqlite.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new InputError(`${name} is another program's database. Choose another file.`);
  }
  if (version > migrations.length) {
    throw new InputError(
      `${name} was written by a newer version of Sightglass. Update Sightglass to open it.`,
    );
  }
  return version;
}

export function migrate(connection: Connection, migrations: string[]): void {
  const { sqlite } = connection;
  const apply = sqlite.transaction(() => {
    // Read again under the lock: another process may have been first.
    for (const sql of migrations.slice(checkedVersion(connection, migrations))) sqlite.exec(sql);
    sqlite.pragma(`application_id = ${APPLICATION_ID}`);
    sqlite.pragma(`user_version = ${migrations.length}`);
  });
  apply.immediate();
}

/** No backup, no migration. A migration that fails changes nothing, so its backup is not kept. */
export function backUpAndMigrate(connection: Connection, migrations: string[]): void {
  const backup = safetyCopyPath(connection.sqlite.name, 'before-upgrade');
  const partial = `${backup}.${process.pid}.partial`;
  try {
    connection.run('VACUUM INTO ?', partial);
    flush(partial);
    renameFile(partial, backup);
    migrate(connection, migrations);
  } catch (error) {
    for (const file of [partial, backup].filter(existsSync)) removeDatabase(file);
    throw error;
  }
}

function flush(file: string): void {
  const descriptor = openSync(file, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
