import { codeOf, InputError } from '../../src-shared/api/errors.ts';

const EXPLANATIONS: [code: RegExp, explain: (file: string) => string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    (file) => `The disk that holds ${file} is full. Free some space and try again. Nothing stored was lost.`,
  ],
  [
    /^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/,
    (file) =>
      `The database ${file} is read-only. Allow writing to it, to its folder and to any -wal and -shm files beside it, or use a copy.`,
  ],
  [
    /^(SQLITE_(BUSY|LOCKED)|EBUSY)/,
    (file) => `Another program is writing to the database ${file}. Try again when it has finished.`,
  ],
  [
    /^SQLITE_NOTADB/,
    (file) =>
      `${file} is not a Sightglass database, or it is corrupt. It was left as it is. To restore a backup, run "sightglass restore FILE", or move the file away and choose Restore on the Data screen.`,
  ],
  [
    /^SQLITE_CORRUPT/,
    (file) =>
      `The database ${file} is corrupt. It was left as it is. Restore a backup: choose Restore on the Data screen, or run "sightglass restore FILE".`,
  ],
  [
    /^(SQLITE_CANTOPEN|ENOTDIR|EEXIST|ENOENT)/,
    (file) => `The database ${file} cannot be opened. Check its path, and that its folder is not read-only.`,
  ],
  [
    /^SQLITE_IOERR/,
    (file) => `The disk that holds ${file} refused a read or write. It may be full. Nothing stored was lost.`,
  ],
];

/** A failure that we find ourselves, under SQLite's code for it. */
export const storageError = (code: string, message: string): Error =>
  Object.assign(new Error(message), { code });

export const isDamage = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));

/** The failure in a user's words, if it comes from the disk or the file. */
export function explained(file: string, error: unknown): unknown {
  const match = EXPLANATIONS.find(([pattern]) => pattern.test(codeOf(error)));
  const cause = error instanceof InputError ? error.cause : error;
  return match ? new InputError(match[1](file), { cause }) : error;
}

/** Runs `work`, and puts the failures that come from the disk or the file into a user's words. */
export function explainingStorageErrors<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : explained(file, error);
  }
}
