import { LiveDemo } from './features/demo/live-demo.ts';
import { demoFolder } from './features/demo/queries.ts';
import { Collectors } from './features/servers/collectors.ts';
import { Watcher } from './features/sources/folders/watcher.ts';
import type { Services } from './runtime/services.ts';
import { ScheduledWork } from './scheduled-work.ts';

export interface Unattended {
  watcher: Watcher;
  collectors: Collectors;
  scheduled: ScheduledWork;
}

/** What fetches data and what goes by the clock. A command that needs neither does not load it. */
export function unattendedWork(
  services: Services,
  calls: ConstructorParameters<typeof ScheduledWork>[1],
): Unattended {
  return {
    watcher: new Watcher(services, ({ id, path }) =>
      path === demoFolder(services) ? new LiveDemo(services, id) : null,
    ),
    collectors: services.stateOf(Collectors),
    scheduled: new ScheduledWork(services, calls),
  };
}
