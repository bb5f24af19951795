import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat, rm, stat } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { codeOf, InputError } from '../../../../../src-shared/api/errors.ts';
import type { WrittenBackup } from '../../../../historian/storage/destination-store.ts';
import { replaceFile } from '../../../runtime/files/replace-file.ts';
import { askShare, causeOf } from '../../../runtime/files/share-access.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { diskUse } from '../disk/disk-use.ts';
import { tasks } from '../tasks.ts';

const BLOCK_BYTES = 4 * 1024 * 1024;
/** A backup must not take the room that arriving samples need. */
const SPARE_BYTES = 200e6;

/** With no folder, beside the database. For another, it is made and checked here first, so no worker waits for a share. */
export async function writeBackup(
  services: Services,
  folder: string | null,
  now: number,
  job: Job,
): Promise<WrittenBackup> {
  const { database, workers } = services;
  const { bytes, diskFreeBytes } = await diskUse(services);
  if (diskFreeBytes < bytes + SPARE_BYTES)
    throw new InputError("The database's disk has no room for a copy.");
  const time = new Date(now).toISOString().slice(0, 19).replaceAll(':', '-');
  // Databases of one name may share a folder, and a clock may repeat itself.
  const unique = randomUUID().slice(0, 8);
  const name = `${parse(database).name}.backup.${time}Z.${unique}.db`;
  const path = join(folder ?? dirname(database), name);
  const local = folder === null ? path : `${database}.${unique}.partial`;
  await workers.run(tasks.backUpDatabase, { database, backup: { path: local, name: 'The copy' } }, job);
  try {
    const { size } = await stat(local);
    if (local !== path) await replaceFile(path, createReadStream(local, { highWaterMark: BLOCK_BYTES }));
    return { path, bytes: size };
  } finally {
    if (local !== path) await rm(local, { force: true });
  }
}

/** Deletes all but the last few that the schedule wrote to this folder. A file that has changed since is left. */
export async function pruneBackups(services: Services, folder: string, keep: number): Promise<void> {
  const written = await services.read(({ destinations }) => destinations.backups());
  for (const { path, bytes } of written.filter((backup) => dirname(backup.path) === folder).slice(keep)) {
    try {
      await askShare(folder, async () => {
        const stats = await lstat(path);
        if (stats.isFile() && stats.size === bytes) await rm(path);
      });
    } catch (error) {
      if (codeOf(error) !== 'ENOENT')
        throw new InputError(`The old backup ${path} cannot be deleted: ${causeOf(error)}.`);
    }
    await services.write('destinations', 'forgetBackup', path);
  }
}
