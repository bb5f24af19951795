import { withServerControlNames } from '../../../../src-shared/display/servers.ts';
import type { Condition } from '../../../../src-shared/events/conditions.ts';
import type { Historian } from '../../../historian/historian.ts';
import { updateEpisodes } from '../../events/episodes.ts';
import { warningsOf } from './queries.ts';

/** A poor network drops a connection again and again. */
const RESUME_WITHIN_MS = 10 * 60_000;
const MOST_NAMED = 3;

/** Makes a server's events agree with what is stored of it, and tells whether any changed. */
export function updateServerEvents({ servers, events }: Historian, id: number, since: number): boolean {
  const { name, problem, clockProblem } = servers.get(id);
  const bad = servers.nodesWithProblems(id);
  const conditions: Condition[] = [];
  if (problem !== null)
    conditions.push({
      kind: 'disconnected',
      fault: 'disconnected',
      message: withServerControlNames(problem),
      since,
    });
  if (clockProblem !== null)
    conditions.push({ kind: 'wrong-clock', fault: 'wrong-clock', message: clockProblem, since });
  if (bad.length > 0) {
    const message = warningsOf(bad, MOST_NAMED).join(' ');
    // Further nodes join an event until it is acknowledged.
    const unseen = events
      .lasting({ source: 'server', id })
      .find(
        ({ kind, acknowledgedAt, ...event }) =>
          kind === 'bad-node' && (acknowledgedAt === null || event.message === message),
      );
    const tag = unseen?.tag ?? (bad.length > 1 ? `${bad[0].tag} and ${bad.length - 1} more` : bad[0].tag);
    conditions.push({ kind: 'bad-node', fault: 'bad-node', tag, message, since });
  }
  return updateEpisodes(
    events,
    { source: 'server', id, name },
    { time: since, conditions },
    { resumeWithinMs: RESUME_WITHIN_MS },
  );
}
