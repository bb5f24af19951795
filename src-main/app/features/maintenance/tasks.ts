import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  backUpDatabase: ['compute', () => import('./backups.compute.ts')],
  stageRestore: ['compute', () => import('./backups.compute.ts')],
  deleteStoredTags: ['write', () => import('./corrections.write.ts')],
  renameStoredTag: ['write', () => import('./corrections.write.ts')],
  undoStoredImport: ['write', () => import('./corrections.write.ts')],
  replaceWithBackup: ['write', () => import('./restore.write.ts')],
  planExpiry: ['compute', () => import('./retention/plan-expiry.compute.ts')],
  expireSamples: ['write', () => import('./retention/retention.write.ts')],
  setBackupSchedule: ['write', () => import('./scheduled-backups/schedule.write.ts')],
  noteBackup: ['write', () => import('./scheduled-backups/schedule.write.ts')],
});
