import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  readNodeListFile: ['quick', () => import('./node-list.compute.ts')],
  saveServer: ['write', () => import('./servers.write.ts')],
  removeServer: ['write', () => import('./servers.write.ts')],
  removeServerNode: ['write', () => import('./servers.write.ts')],
  setServerStatus: ['write', () => import('./servers.write.ts')],
  storeServerBatch: ['write', () => import('./store-batch.write.ts')],
});
