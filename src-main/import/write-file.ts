import { closeSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../../src-shared/api/errors.ts';
import { renameFile } from '../rename-file.ts';
import type { SourceFile } from './plant-export.ts';

const WRITE_CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  ENOSPC: 'the disk is full',
  EACCES: 'you have no permission to write there',
  EBUSY: 'it is open in another program',
  EPERM: 'it is open in another program, or you have no permission to write there',
  EROFS: 'the disk is read-only',
};

export function writeTextFile(file: SourceFile, blocks: Iterable<string>): void {
  writingTextFile(file, (write) => {
    for (const block of blocks) write(block);
  });
}

/** Writes beside the file and then renames, so a failure leaves an existing file as it was. */
export function writingTextFile(
  { path, name }: SourceFile,
  fill: (write: (block: string | Uint8Array) => void) => void,
): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      throw new InputError(`${name} cannot be written: it is a folder or a device, not a file.`);
    }
    const descriptor = openSync(partial, 'w');
    try {
      try {
        fill((block) => writeFileSync(descriptor, block));
      } finally {
        closeSync(descriptor);
      }
      renameFile(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`${name} cannot be written: ${WRITE_CAUSES[code] ?? code}.`) : error;
  }
}
