import type { Connection } from '../connection.ts';
import { Historian } from '../historian.ts';
import { DestinationStore, type Purpose } from '../storage/destination-store.ts';

const PURPOSES: Purpose[] = ['outputs', 'backups'];

/** A database that cannot be read vouches for no folder. */
function isWrittenNow(database: string, purpose: Purpose, path: string): boolean {
  try {
    const present = Historian.readOnce(database, ({ destinations }) => destinations.find(purpose));
    return present?.path === path && !present.isOnHold;
  } catch {
    return false;
  }
}

/**
 * Keeps a backup from making Sightglass write to any folder that the database it replaces does not, or delete any
 * file. Even a trusted one may be a copy of a plant that is still running.
 */
export function holdDestinations(backup: Connection, database: string): void {
  const destinations = new DestinationStore(backup);
  destinations.forgetBackups();
  for (const purpose of PURPOSES) {
    const path = destinations.find(purpose)?.path ?? null;
    if (path !== null && !isWrittenNow(database, purpose, path)) destinations.hold(purpose);
  }
}
