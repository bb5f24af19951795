import { readdir } from 'node:fs/promises';
import { ESTIMATES_FILE } from '../../../../../src-shared/storage/output-folder.ts';
import { askShare, folderError } from '../../../runtime/files/share-access.ts';

/** `~$` is Excel's lock file, and a leading dot marks what a copying program has not finished. */
export const isExportName = (name: string): boolean =>
  /\.(csv|txt|tsv|xlsx)$/i.test(name) &&
  !/^(~\$|\.)|\.partial\./i.test(name) &&
  name.toLowerCase() !== ESTIMATES_FILE;

export async function listExports(folder: string): Promise<string[]> {
  try {
    return (await askShare(folder, () => readdir(folder))).filter(isExportName);
  } catch (error) {
    throw folderError(folder, error);
  }
}
