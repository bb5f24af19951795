import { z } from 'zod';
import { EVENT_SOURCES, type PlantEvent } from '../../events/events.ts';
import { area, id } from './fields.ts';

/** Without it, the whole plant's. */
const of = z.object({ source: z.enum(EVENT_SOURCES), id }).optional();

/** With an area: its loops' events, and those of the plant's data as a whole. */
const scope = { of, area: area.optional() };

export const eventInputs = {
  'events.list': z.object({
    ...scope,
    /** Only those raised since a count gave this `lastId`. */
    after: z.int().min(0).default(0),
    limit: z.int().min(1).max(1000).default(200),
  }),
  'events.acknowledge': z.object({ ids: z.array(id).min(1) }),
  'events.count': z.object(scope),
  /** `upTo` is a count's `lastId`, so that an event which nobody has seen yet stays. */
  'events.acknowledgeAll': z.object({ ...scope, upTo: id }),
};

export interface EventOutputs {
  /** Those not yet acknowledged first, then the newest first. */
  'events.list': PlantEvent[];
  'events.acknowledge': null;
  'events.count': { unacknowledged: number; lastId: number };
  'events.acknowledgeAll': null;
}
