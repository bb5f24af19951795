import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseContents } from '../../../src-shared/api/methods/maintenance.ts';
import { codeOf, InputError } from '../../../src-shared/api/errors.ts';
import { installation } from '../../installation.ts';
import { Connection } from '../connection.ts';
import { contentsOf } from '../contents.ts';
import { Historian } from '../historian.ts';
import { checkedVersion, migrate, readMigrations } from '../migrations.ts';
import { explained, isDamage } from '../storage-errors.ts';
import type { NamedFile } from './back-up.ts';
import { copyToSingleFile, removeDatabase, type Report } from './copy-pages.ts';
import { holdDestinations } from './hold-destinations.ts';
import { holdOtherFolders } from './hold-folders.ts';

const refusal = (name: string, cause: string): InputError =>
  new InputError(`${name} ${cause}. Nothing was restored: choose another backup.`);

const NOT_OURS = 'is not a Sightglass backup';
const DAMAGED = 'is damaged';

/** A quick look: refuses a file that is not ours or is too new, and tells what it holds. */
export function inspectBackup({ path, name }: NamedFile): DatabaseContents {
  if (!existsSync(path)) throw refusal(name, 'does not exist');
  if (!statSync(path).isFile()) throw refusal(name, NOT_OURS);
  let connection: Connection | undefined;
  try {
    connection = new Connection(path, { readonly: true });
    if (checkedVersion(connection, readMigrations(installation.migrations), name) === 0)
      throw refusal(name, NOT_OURS);
    return contentsOf(connection);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (codeOf(error) === 'SQLITE_NOTADB') throw refusal(name, NOT_OURS);
    const isUnsound = isDamage(error) || codeOf(error) === 'SQLITE_ERROR';
    throw refusal(name, isUnsound ? DAMAGED : 'cannot be read');
  } finally {
    connection?.sqlite.close();
  }
}

/**
 * Makes a copy beside the database, brings it up to this version and checks all of it. The caller removes it.
 * The watched folders that are not among `allowedFolders` are put on hold.
 */
export async function stageBackup(
  backup: NamedFile,
  database: string,
  allowedFolders: string[] | 'any',
  report: Report,
): Promise<{ staged: string; contents: DatabaseContents }> {
  inspectBackup(backup);
  const staged = `${database}.${randomUUID().slice(0, 8)}.partial`;
  try {
    mkdirSync(dirname(database), { recursive: true });
    await copyToSingleFile(backup.path, staged, (fraction) => report(fraction / 2));
    upgrade(staged, database, allowedFolders);
    return Historian.readOnce(staged, (copy) => {
      copy.verify((fraction) => report(0.5 + fraction / 2));
      return { staged, contents: copy.contents() };
    });
  } catch (error) {
    if (existsSync(staged)) removeDatabase(staged);
    throw isDamage(error) || codeOf(error) === 'SQLITE_ERROR'
      ? refusal(backup.name, DAMAGED)
      : explained(database, error);
  }
}

function upgrade(file: string, database: string, allowedFolders: string[] | 'any'): void {
  const connection = new Connection(file, {});
  try {
    const migrations = readMigrations(installation.migrations);
    migrate(connection, migrations);
    if (allowedFolders !== 'any') holdOtherFolders(connection, migrations, allowedFolders);
    holdDestinations(connection, database);
  } finally {
    connection.sqlite.close();
  }
}
