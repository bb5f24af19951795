import { defineTasks } from './workers/define-tasks.ts';

export const tasks = defineTasks({
  callStore: ['write', () => import('./call-store.write.ts')],
  openUnlessDamaged: ['write', () => import('./open-database.write.ts')],
});
