/** A line for each feature: its handlers, and its tasks. Each side loads only its own, so a worker starts quickly. */
export const FEATURES = [
  [() => import('../events/handlers.ts'), () => import('../events/tasks.ts')],
  [() => import('../features/demo/handlers.ts'), () => import('../features/demo/tasks.ts')],
  [() => import('../features/estimators/handlers.ts'), () => import('../features/estimators/tasks.ts')],
  [() => import('../features/loops/handlers.ts'), () => import('../features/loops/tasks.ts')],
  [() => import('../features/maintenance/handlers.ts'), () => import('../features/maintenance/tasks.ts')],
  [() => import('../features/outputs/handlers.ts'), () => import('../features/outputs/tasks.ts')],
  [() => import('../features/reservoir/handlers.ts'), () => import('../features/reservoir/tasks.ts')],
  [() => import('../features/sensors/handlers.ts'), () => import('../features/sensors/tasks.ts')],
  [() => import('../features/servers/handlers.ts'), () => import('../features/servers/tasks.ts')],
  [() => import('../features/sources/handlers.ts'), () => import('../features/sources/tasks.ts')],
  [() => import('../features/tags/handlers.ts'), () => import('../features/tags/tasks.ts')],
] as const;
