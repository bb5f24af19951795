import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { WatchedFolder } from '../../../../../src-shared/sources/watching.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import { folderEventChanges } from './folder-events.ts';

export function addFolder(
  { path, options, resumes }: Pick<WatchedFolder, 'path' | 'options'> & { resumes?: number },
  context: WriteContext,
): WatchedFolder {
  return context.write(({ watches }) => {
    const held = resumes === undefined ? path : watches.folder(resumes).path;
    if (held !== path) throw new InputError(`You chose ${path}. To resume ${held}, choose that folder.`);
    const folder = watches.folderAt(path) ?? watches.addFolder(path);
    watches.release(folder);
    return watches.setOptions(folder.id, { ...folder.options, ...options });
  });
}

export function stopWatchingFolder(id: number, context: WriteContext): void {
  context.write(({ watches, events }) => {
    watches.stopFolder(watches.folder(id).id);
    events.deleteOf({ source: 'folder', id });
  });
}

/** For a folder whose files never come back. */
export function removeFolder(id: number, context: WriteContext): void {
  context.write(({ watches, events }) => {
    watches.removeFolder(watches.folder(id).id);
    events.deleteOf({ source: 'folder', id });
  });
}

export function updateFolderEvents({ id, now }: { id: number; now: number }, context: WriteContext): void {
  context.write((historian) => folderEventChanges(historian, id, now).forEach((change) => change()));
}
