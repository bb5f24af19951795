export { saveGroups, saveSignatures } from './cycle-writes.ts';
export { importFile } from './import-file.ts';
export { openUnlessDamaged, replaceWithBackup } from './keeping/backups.ts';
export { deleteStoredTags, renameStoredTag, undoStoredImport } from './keeping/corrections.ts';
export { addNote, changeRecord, deleteNote } from './record-writes.ts';
export { assignLoop, removeLoop, saveResults } from './small-writes.ts';
export * from './watching/folder-writes.ts';
export { importWatchedFile } from './watching/import-watched-file.ts';
