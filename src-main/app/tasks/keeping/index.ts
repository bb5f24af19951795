import { backUpDatabase, openUnlessDamaged, replaceWithBackup, stageRestore } from './backups.ts';
import { deleteStoredTags, renameStoredTag, undoStoredImport } from './corrections.ts';

export const keepingComputeTasks = { backUpDatabase, stageRestore };

export const keepingWriteTasks = {
  deleteStoredTags,
  openUnlessDamaged,
  renameStoredTag,
  replaceWithBackup,
  undoStoredImport,
};
