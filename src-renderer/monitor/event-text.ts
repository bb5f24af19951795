import type { EventKind, EventSource } from '../../src-shared/events.ts';

export const EVENT_NAMES: Record<EventKind, string> = {
  'off-specification': 'Off specification',
  drift: 'Drift',
  extrapolation: 'Extrapolation',
  stale: 'Stale data',
  inconsistent: 'Inconsistent',
  diverged: 'Diverged',
};

const SCREENS: Record<EventSource, string> = { sensor: '/monitor/sensors', estimator: '/monitor/estimators' };

export const screenOf = (source: EventSource, id: number): string => `${SCREENS[source]}/${id}`;
