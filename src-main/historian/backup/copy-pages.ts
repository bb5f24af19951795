import { rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { storageError } from '../storage-errors.ts';

/** May throw, to cancel. */
export type Report = (fraction: number) => void;

/** A database is its file and these, beside it. */
export const DATABASE_ENDINGS = ['', '-wal', '-shm', '-journal'];

const PAGES_PER_STEP = 256;

export function removeDatabase(file: string): void {
  for (const ending of DATABASE_ENDINGS) rmSync(file + ending, { force: true });
}

/**
 * Makes `destination` the same as one moment of `source`, in one transaction. From the first report on, nobody
 * else can write to `destination`.
 */
export async function copyPages(source: string, destination: string, report: Report): Promise<void> {
  const sqlite = new Sqlite(source, { readonly: true });
  try {
    // Without an open read, each write to the source would start the copy again.
    sqlite.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
    const { totalPages } = await sqlite.backup(destination, {
      progress({ totalPages: total, remainingPages }) {
        report(1 - remainingPages / total);
        return PAGES_PER_STEP;
      },
    });
    // better-sqlite3 takes a locked destination for a finished copy of no pages.
    if (totalPages === 0) throw storageError('SQLITE_BUSY', 'The destination is locked.');
  } finally {
    sqlite.close();
  }
}

/** Copies to a new file that needs no write-ahead log, so that it opens from read-only media too. */
export async function copyToSingleFile(source: string, destination: string, report: Report): Promise<void> {
  removeDatabase(destination);
  try {
    await copyPages(source, destination, report);
    makeSingleFile(destination);
  } catch (error) {
    removeDatabase(destination);
    throw error;
  }
}

function makeSingleFile(file: string): void {
  const sqlite = new Sqlite(file);
  try {
    sqlite.pragma('journal_mode = DELETE');
  } finally {
    sqlite.close();
  }
}
