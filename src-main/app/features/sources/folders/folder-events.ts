import { basename } from 'node:path';
import { withControlNames } from '../../../../../src-shared/display/read-options.ts';
import type { Condition } from '../../../../../src-shared/events/conditions.ts';
import type { LiveSource } from '../../../../../src-shared/events/events.ts';
import type { WatchedFolder } from '../../../../../src-shared/sources/watching.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { planEpisodes, type EventChange } from '../../../events/episodes.ts';

/** A poor network drops a share again and again. */
const RESUME_WITHIN_MS = 3_600_000;

const FEED_CHANGED = 'feed-changed';

const sourceOf = ({ id, path }: WatchedFolder): LiveSource => ({
  source: 'folder',
  id,
  name: basename(path) || path,
});

/** Nothing ends a change in how a tag is fed, so its event lasts until it is acknowledged. */
function unseenFeedChanges({ events }: Historian, id: number): Condition[] {
  return events
    .lasting({ source: 'folder', id })
    .filter(({ kind, acknowledgedAt }) => kind === FEED_CHANGED && acknowledgedAt === null)
    .map(({ tag, message, beganAt }) => ({
      kind: FEED_CHANGED,
      fault: FEED_CHANGED,
      tag: tag ?? undefined,
      message,
      since: beganAt,
    }));
}

export function raiseFeedChange(
  { events }: Historian,
  folder: WatchedFolder,
  file: string,
  warnings: string[],
): void {
  const [source, since] = [sourceOf(folder), Date.now()];
  for (const { id, kind } of events.lasting(source)) if (kind === FEED_CHANGED) events.end(id, since);
  const message = `${file}: ${warnings.join(' ')}`;
  events.raise(source, { kind: FEED_CHANGED, fault: FEED_CHANGED, tag: file, message, since });
}

function conditionsOf(
  { watches, events }: Historian,
  id: number,
  problem: string | null,
  since: number,
): Condition[] {
  const kind = 'folder-fault';
  if (problem !== null) return [{ kind, fault: 'unreachable', message: problem, since }];
  const failure = watches.latestFailure(id);
  if (!failure) return [];
  const [fault, message] = ['unreadable-file', withControlNames(failure.problem)] as const;
  // An export may fail every minute, so further files join an event until it is acknowledged.
  const joined = events
    .lasting({ source: 'folder', id })
    .find((event) => event.fault === fault && (event.acknowledgedAt === null || event.message === message));
  return [{ kind, fault, tag: joined?.tag ?? failure.name, message, since }];
}

/** The writes that would bring a folder's events in line with its last look. */
export function folderEventChanges(historian: Historian, id: number, now: number): EventChange[] {
  const folder = historian.watches.findFolder(id);
  if (!folder) return [];
  return planEpisodes(
    historian.events,
    sourceOf(folder),
    {
      time: now,
      conditions: [...conditionsOf(historian, id, folder.problem, now), ...unseenFeedChanges(historian, id)],
    },
    { resumeWithinMs: RESUME_WITHIN_MS },
  );
}
