/** A line for each feature, the lightest first: its handlers, and any tasks. Each side loads only its own. */
export const FEATURES = [
  [() => import('../features/tags/handlers.ts'), () => import('../features/tags/tasks.ts')],
  [() => import('../features/sources/handlers.ts'), () => import('../features/sources/tasks.ts')],
  [() => import('../events/handlers.ts'), () => import('../events/tasks.ts')],
  [() => import('../features/maintenance/handlers.ts'), () => import('../features/maintenance/tasks.ts')],
  [() => import('../features/servers/handlers.ts'), () => import('../features/servers/tasks.ts')],
  [() => import('../features/outputs/handlers.ts')],
  [() => import('../features/loops/handlers.ts'), () => import('../features/loops/tasks.ts')],
  [() => import('../features/sensors/handlers.ts'), () => import('../features/sensors/tasks.ts')],
  [() => import('../features/estimators/handlers.ts'), () => import('../features/estimators/tasks.ts')],
  [() => import('../features/reservoir/handlers.ts'), () => import('../features/reservoir/tasks.ts')],
  [() => import('../features/demo/handlers.ts'), () => import('../features/demo/tasks.ts')],
] as const;
