import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  demoModelText: ['compute', () => import('./demo-model.compute.ts')],
  writeDemoFile: ['compute', () => import('./plant-file.compute.ts')],
  writeListFile: ['compute', () => import('./list-file.compute.ts')],
  writeUnitFile: ['compute', () => import('./unit-file.compute.ts')],
});
