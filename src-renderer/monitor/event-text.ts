import type { EventKind, EventSource } from '../../src-shared/events.ts';

export const EVENT_NAMES: Record<EventKind, string> = {
  'off-specification': 'Off specification',
  drift: 'Drift',
  extrapolation: 'Extrapolation',
  stale: 'Stale data',
};

const SCREENS: Record<EventSource, string> = { sensor: '/monitor/sensors' };

export const screenOf = (source: EventSource, id: number): string => `${SCREENS[source]}/${id}`;
