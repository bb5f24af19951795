import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseContents } from '../../../src-shared/api/methods/maintenance.ts';
import { codeOf, InputError } from '../../../src-shared/api/errors.ts';
import { renameFile } from '../../rename-file.ts';
import { Historian } from '../historian.ts';
import { APPLICATION_ID } from '../migrations.ts';
import { explained, isDamage } from '../storage-errors.ts';
import { copyToSingleFile, removeDatabase, type Report } from './copy-pages.ts';

export interface NamedFile {
  path: string;
  /** What the user calls it. */
  name: string;
}

const WRITE_CAUSES: [code: RegExp, cause: string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'the disk is full'],
  [/^SQLITE_IOERR/, 'the disk refused a write, and may be full'],
  [/^(SQLITE_(CANTOPEN|READONLY|PERM)|EACCES|EROFS|ENOTDIR)/, 'you have no permission to write there'],
  [/^(EPERM|EBUSY)/, 'it is open in another program, or you have no permission to write there'],
];

const APPLICATION_ID_AT = 68;

/** Told by the header alone, so that a backup that is damaged or from a newer version can be replaced too. */
function isEmptyOrOurs(path: string): boolean {
  const header = Buffer.alloc(APPLICATION_ID_AT + 4);
  const descriptor = openSync(path, 'r');
  try {
    if (readSync(descriptor, header) === 0) return true;
  } finally {
    closeSync(descriptor);
  }
  return header.includes('SQLite format 3') && header.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;
}

/** The copy is checked before it takes the file's place, so a good backup is never replaced by a bad one. */
export async function backUp(
  database: string,
  { path, name }: NamedFile,
  report: Report,
): Promise<DatabaseContents> {
  const refusal = (cause: string): InputError => new InputError(`${name} cannot be written: ${cause}.`);
  if (!existsSync(dirname(path)) || !statSync(dirname(path)).isDirectory())
    throw refusal('its folder does not exist');
  if (existsSync(path) && !statSync(path).isFile()) throw refusal('it is a folder or a device, not a file');
  // SQLite would apply that log to the backup.
  if (existsSync(`${path}-wal`)) throw refusal('it is a database that is in use');
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`;
  try {
    if (existsSync(path) && !isEmptyOrOurs(path))
      throw refusal('it exists and is not a Sightglass database. Choose another name, or delete it first');
    await copyToSingleFile(database, partial, (fraction) => report(fraction / 2));
    const contents = Historian.readOnce(partial, (copy) => {
      copy.verify((fraction) => report(0.5 + fraction / 2));
      return copy.contents();
    });
    renameFile(partial, path);
    return contents;
  } catch (error) {
    if (existsSync(partial)) removeDatabase(partial);
    const cause = WRITE_CAUSES.find(([code]) => code.test(codeOf(error)))?.[1];
    throw cause ? refusal(cause) : isDamage(error) ? explained(database, error) : error;
  }
}
