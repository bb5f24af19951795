import { unwrap } from '../../src-shared/errors.ts';
import type { FileRef } from '../../src-shared/imports.ts';
import { folderPurpose } from './folder-request.ts';
import { bridge } from './host.ts';

/** Null if the user backs out. */
export async function chooseFolder(purpose: typeof folderPurpose.value): Promise<FileRef | null> {
  folderPurpose.value = purpose;
  return unwrap(await bridge.chooseFolder());
}
