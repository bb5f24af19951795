import type { EventOutputs } from '../../../src-shared/api/methods/events.ts';
import type { Handlers } from '../runtime/handlers.ts';
import { tasks } from './tasks.ts';

const TOPICS = ['events', 'sensors', 'estimators'] as const;

export const handlers: Handlers<keyof EventOutputs> = {
  'events.list': ({ limit, after, ...scope }, services) =>
    services.read(({ events }) => events.list(scope, limit, after)),
  'events.count': (scope, services) =>
    services.read(({ events }) => ({
      unacknowledged: events.unacknowledged(scope),
      lastId: events.lastId(),
    })),
  'events.acknowledge': ({ ids }, services) =>
    services.announce(services.workers.run(tasks.acknowledgeEvents, ids), ...TOPICS),
  'events.acknowledgeAll': ({ upTo, ...scope }, services) =>
    services.announce(services.write('events', 'acknowledgeAll', scope, upTo, Date.now()), ...TOPICS),
};
