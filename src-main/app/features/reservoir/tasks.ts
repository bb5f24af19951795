import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  runBuiltInMember: ['compute', () => import('./members/built-in-member.compute.ts')],
  exportStudyTable: ['compute', () => import('./studies.compute.ts')],
  listExampleStudies: ['compute', () => import('./studies.compute.ts')],
  openStudy: ['compute', () => import('./studies.compute.ts')],
  listSavedStudies: ['compute', () => import('./saved-studies.compute.ts')],
  removeSavedStudy: ['compute', () => import('./saved-studies.compute.ts')],
  mapStudy: ['quick', () => import('./studies.compute.ts')],
  matchStudy: ['steer', () => import('./match-study.compute.ts')],
});
