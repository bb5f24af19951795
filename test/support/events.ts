import { Historian } from '../../src-main/historian/historian.ts';

/** One event for each name, stored as another process would. */
export function raiseEvents(database, ...names) {
  const historian = Historian.openForWriting(database);
  historian.write(({ events }) => {
    for (const name of names)
      events.raise(
        { source: 'sensor', id: 900 + events.lastId(), name },
        { kind: 'drift', fault: 'drift', message: `${name} drifts.`, since: 0 },
      );
  });
  historian.close();
}
