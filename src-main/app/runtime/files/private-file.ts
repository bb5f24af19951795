import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmod, mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, InputError } from '../../../../src-shared/api/errors.ts';
import { renameWhenFree } from '../../../rename-file.ts';

/** Windows has no modes: there the folder's list of users is cut down to this one, and its files inherit that. */
async function makePrivateFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  if (process.platform !== 'win32') {
    await chmod(folder, 0o700);
    // Some disks and shares take no modes.
    if ((await stat(folder)).mode & 0o077)
      throw new InputError(`${folder} cannot be kept from other users. Put the database on a local disk.`);
    return;
  }
  await promisify(execFile)('icacls', [
    folder,
    '/inheritance:r',
    '/grant:r',
    `${userInfo().username}:(OI)(CI)F`,
  ]);
}

/** Writes a file that only this user can read, in a folder that holds nothing but such files. */
export async function writePrivateFile(path: string, content: string | Uint8Array): Promise<void> {
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    await makePrivateFolder(dirname(path));
    await writeFile(partial, content, { mode: 0o600, flush: true });
    await renameWhenFree(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    if (error instanceof InputError) throw error;
    throw new InputError(`${path} cannot be written (${codeOf(error)}).`);
  }
}

/** `null` if there is none. */
export async function readPrivateFile(path: string): Promise<string | null> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT') return null;
    throw new InputError(`${path} cannot be read (${code}). It belongs to the user who first connected.`);
  }
}
