import { shallowRef } from 'vue';
import type { Outcome } from '../../src-shared/api/errors.ts';
import type { FolderListing } from '../../src-shared/sources/watching.ts';

export interface FolderRequest {
  /** With `null`, lists the allowed roots. */
  list(id: string | null): Promise<Outcome<FolderListing>>;
  answer(id: string | null): void;
}

/** What the folder is wanted for, which sets the dialog's words. */
export const folderPurpose = shallowRef<'exports' | 'studies' | 'outputs' | 'backups'>('exports');

/** Set while the page shows its own folder dialog, since a browser has none that tells a folder's path. */
export const folderRequest = shallowRef<FolderRequest | null>(null);

/** The id of the folder that the user chose, or `null`. */
export function askForFolder(list: FolderRequest['list']): Promise<string | null> {
  folderRequest.value?.answer(null);
  return new Promise((resolve) => {
    folderRequest.value = {
      list,
      answer(id) {
        folderRequest.value = null;
        resolve(id);
      },
    };
  });
}
