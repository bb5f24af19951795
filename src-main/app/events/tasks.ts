import { defineTasks } from '../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  acknowledgeEvents: ['write', () => import('./acknowledge.write.ts')],
  saveConditions: ['write', () => import('./conditions.write.ts')],
});
