import type { EventOutputs } from '../../../src-shared/api/methods/events.ts';
import type { Handlers } from '../runtime/handlers.ts';
import type { Services } from '../runtime/services.ts';
import { tasks } from './tasks.ts';

async function announcing(services: Services, write: Promise<void>): Promise<null> {
  await write;
  services.changed('events', 'sensors', 'estimators');
  return null;
}

export const handlers: Handlers<keyof EventOutputs> = {
  'events.list': ({ limit, after, ...scope }, services) =>
    services.read(({ events }) => events.list(scope, limit, after)),
  'events.count': (scope, services) =>
    services.read(({ events }) => ({
      unacknowledged: events.unacknowledged(scope),
      lastId: events.lastId(),
    })),
  'events.acknowledge': ({ ids }, services) =>
    announcing(services, services.workers.run(tasks.acknowledgeEvents, ids)),
  'events.acknowledgeAll': (input, services) =>
    announcing(services, services.workers.run(tasks.acknowledgeAllEvents, input)),
};
