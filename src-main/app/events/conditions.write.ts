import type { ConditionsAt } from '../../../src-shared/events/conditions.ts';
import type { LiveSource } from '../../../src-shared/events/events.ts';
import type { WriteContext } from '../runtime/workers/protocol.ts';
import { updateEpisodes, type EpisodeRules } from './episodes.ts';

export function saveConditions(
  { source, at, rules }: { source: LiveSource; at: ConditionsAt; rules: EpisodeRules },
  context: WriteContext,
): void {
  context.write(({ events }) => updateEpisodes(events, source, at, rules));
}
