import { InputError } from '../../src-shared/errors.ts';

const EXPLANATIONS: [code: RegExp, explain: (file: string) => string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    (file) => `The disk that holds ${file} is full. Free some space and try again. Nothing stored was lost.`,
  ],
  [
    /^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/,
    (file) => `The database ${file} is read-only. Allow writing to it and to its folder, or use a copy.`,
  ],
  [
    /^SQLITE_(BUSY|LOCKED)/,
    (file) => `Another program is writing to the database ${file}. Try again when it has finished.`,
  ],
  [
    /^SQLITE_NOTADB/,
    (file) => `${file} is not a Sightglass database, or it is corrupt. It was left as it is.`,
  ],
  [/^SQLITE_CORRUPT/, (file) => `The database ${file} is corrupt. It was left as it is: restore a backup.`],
  [
    /^(SQLITE_CANTOPEN|ENOTDIR|EEXIST|ENOENT)/,
    (file) => `The database ${file} cannot be opened. Check its path, and that its folder is not read-only.`,
  ],
  [
    /^SQLITE_IOERR/,
    (file) => `The disk that holds ${file} refused a read or write. It may be full. Nothing stored was lost.`,
  ],
];

/** Runs `work`, and puts the failures that come from the disk or the file into a user's words. */
export function explainingStorageErrors<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = String((error as { code?: unknown }).code);
    const match = EXPLANATIONS.find(([pattern]) => pattern.test(code));
    throw match ? new InputError(match[1](file), { cause: error }) : error;
  }
}
