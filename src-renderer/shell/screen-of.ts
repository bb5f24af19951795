import type { EventSource } from '../../src-shared/events/events.ts';

const SCREENS: Record<EventSource, (id: number) => string> = {
  loop: (id) => `/loops/${id}`,
  sensor: (id) => `/monitor/sensors/${id}`,
  estimator: (id) => `/monitor/estimators/${id}`,
  server: () => '/servers',
  folder: () => '/folders',
  plant: () => '/data',
  output: () => '/data?tab=outputs',
  storage: () => '/data?tab=storage',
};

export const screenOf = (source: EventSource, id: number): string => SCREENS[source](id);
