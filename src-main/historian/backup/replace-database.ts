import { existsSync } from 'node:fs';
import { installation } from '../../installation.ts';
import { renameFile } from '../../rename-file.ts';
import { Connection } from '../connection.ts';
import { checkedVersion, readMigrations } from '../migrations.ts';
import { explained, isDamage, storageError } from '../storage-errors.ts';
import { copyPages, copyToSingleFile, DATABASE_ENDINGS, removeDatabase, type Report } from './copy-pages.ts';
import { safetyCopyPath } from './safety-copy.ts';

/** Puts a staged backup in the database's place. Returns where the replaced database is kept, if there was one. */
export async function replaceDatabase(
  database: string,
  staged: string,
  report: Report,
): Promise<string | null> {
  const safetyCopy = safetyCopyPath(database, 'before-restore');
  try {
    if (existsSync(database) && (await overwrite(database, staged, safetyCopy, report))) return safetyCopy;
    return swapFiles(database, staged, safetyCopy);
  } catch (error) {
    throw explained(database, error);
  }
}

/**
 * Goes through SQLite, so it is all or nothing, and other processes that have the database open see the result.
 * Returns false where SQLite cannot make sense of the old file.
 */
async function overwrite(
  database: string,
  staged: string,
  safetyCopy: string,
  report: Report,
): Promise<boolean> {
  // A copy that a kill cut short must not pass for a whole one.
  const partial = `${safetyCopy}.${process.pid}.partial`;
  const connection = new Connection(database, {});
  const { sqlite } = connection;
  const commitsSeen = (): unknown => sqlite.pragma('data_version', { simple: true });
  try {
    if (checkedVersion(connection, readMigrations(installation.migrations)) === 0) return false;
    // Fails now, and not after the safety copy, if the file is locked or read-only.
    sqlite.exec('BEGIN IMMEDIATE; ROLLBACK');
    const before = commitsSeen();
    await copyToSingleFile(database, partial, (fraction) => report(fraction / 2));
    renameFile(partial, safetyCopy);
    await copyPages(staged, database, (fraction) => {
      // What another process stored since the safety copy would be in neither file.
      if (commitsSeen() !== before) throw storageError('SQLITE_BUSY', 'The database changed.');
      report(0.5 + fraction / 2);
    });
    return true;
  } catch (error) {
    for (const file of [partial, safetyCopy].filter(existsSync)) removeDatabase(file);
    if (isDamage(error)) return false;
    throw error;
  } finally {
    sqlite.close();
  }
}

/** The old log goes along with the old file, since SQLite would apply it to the new one. */
function swapFiles(database: string, staged: string, safetyCopy: string): string | null {
  const present = DATABASE_ENDINGS.filter((ending) => existsSync(database + ending));
  for (const ending of present) renameFile(database + ending, safetyCopy + ending);
  renameFile(staged, database);
  return present.includes('') ? safetyCopy : null;
}
