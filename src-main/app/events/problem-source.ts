import type { Topic } from '../../../src-shared/api/bridge.ts';
import type { Condition } from '../../../src-shared/events/conditions.ts';
import type { LiveSource } from '../../../src-shared/events/events.ts';
import type { Historian } from '../../historian/historian.ts';
import type { Services } from '../runtime/services.ts';
import { planEpisodes } from './episodes.ts';
import { tasks } from './tasks.ts';

/** A poor network drops a share again and again. */
const RULES = { resumeWithinMs: 3_600_000 };

/** A part of Sightglass itself that has one problem or none, and one event for as long as it has. */
export interface ProblemSource extends LiveSource, Pick<Condition, 'kind' | 'fault'> {
  /** Of the screen that shows the problem. */
  topic: Topic;
}

export const problemOf = ({ events }: Historian, source: ProblemSource): string | null =>
  events.lasting(source).at(0)?.message ?? null;

/** Writes only if the problem has changed. */
export async function reportProblem(
  services: Services,
  source: ProblemSource,
  message: string | null,
  time: number,
): Promise<void> {
  const { kind, fault, topic } = source;
  const at = { time, conditions: message === null ? [] : [{ kind, fault, message, since: time }] };
  if (await services.read(({ events }) => planEpisodes(events, source, at, RULES).length === 0)) return;
  await services.workers.run(tasks.saveConditions, { source, at, rules: RULES });
  services.changed('events', topic);
}
