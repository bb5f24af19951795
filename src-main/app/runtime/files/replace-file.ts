import { constants } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { CancelledError, codeOf, InputError } from '../../../../src-shared/api/errors.ts';
import { renameWhenFree } from '../../../rename-file.ts';
import { askShare, causeOf, NoAnswer } from './share-access.ts';

const { O_WRONLY, O_CREAT, O_TRUNC, O_APPEND, O_NOFOLLOW = 0 } = constants;

const WRITE_CAUSES: Record<string, string> = {
  EACCES: 'you have no permission to write there',
  EPERM: 'another program holds the file, or you have no permission to write there',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  EISDIR: 'a folder has the name of the file',
};

const writeError = (folder: string, error: unknown): InputError =>
  new InputError(
    `The folder ${folder} cannot be written to: ${WRITE_CAUSES[codeOf(error)] ?? causeOf(error)}.`,
  );

/** Hidden and with another ending, so that no program picks it up. */
const partialOf = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.partial`);

/**
 * Replaces a file atomically, in a folder that may hang: no thread of the app waits for it. Each block is a call of
 * its own, so a large file may take as long as it needs.
 */
export async function replaceFile(
  path: string,
  blocks: Iterable<string> | AsyncIterable<Uint8Array>,
): Promise<void> {
  const [folder, partial] = [dirname(path), partialOf(path)];
  try {
    let mode = O_CREAT | O_TRUNC;
    for await (const block of blocks) {
      const flag = O_WRONLY | O_NOFOLLOW | mode;
      await askShare(folder, () => writeFile(partial, block, { flag, flush: true }));
      mode = O_APPEND;
    }
    await askShare(folder, () => renameWhenFree(partial, path));
  } catch (error) {
    if (!(error instanceof NoAnswer)) await askShare(folder, () => rm(partial)).catch(() => undefined);
    throw error instanceof CancelledError ? error : writeError(folder, error);
  }
}

export async function checkWritable(folder: string): Promise<void> {
  const probe = partialOf(join(folder, 'sightglass'));
  try {
    await askShare(folder, async () => {
      await writeFile(probe, '', { flag: O_WRONLY | O_NOFOLLOW | O_CREAT });
      await rm(probe);
    });
  } catch (error) {
    throw writeError(folder, error);
  }
}

export const onHoldProblem = (folder: string): string =>
  `A restored backup names the folder ${folder}. Nothing is written there until you choose it again.`;
