import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  setOutputFolder: ['write', () => import('./outputs.write.ts')],
  noteReportWritten: ['write', () => import('./outputs.write.ts')],
});
