import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  outlineFile: ['quick', () => import('./outline-file.compute.ts')],
  inspectFile: ['compute', () => import('./inspect-file.compute.ts')],
  addFolder: ['write', () => import('./folders/folders.write.ts')],
  removeFolder: ['write', () => import('./folders/folders.write.ts')],
  stopWatchingFolder: ['write', () => import('./folders/folders.write.ts')],
  importWatchedFile: ['write', () => import('./folders/import-watched-file.write.ts')],
  importFile: ['write', () => import('./import-file.write.ts')],
  updateFolderEvents: ['write', () => import('./folders/folders.write.ts')],
});
