import { FILTER_NAMES, isRandomFilter } from '../../../../../src-shared/estimators/filter-kinds.ts';
import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import type { TuningRequest } from '../../../../../src-shared/estimators/tuning-request.ts';
import { trackedStates } from '../../../../engines/models/tracking.ts';

const listOf = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);

/** The filter that a tuning runs, and each way in which that falls short of the one that was asked for. */
export function tuningFilter(
  spec: ModelSpec,
  asked: FilterSettings,
  { method }: TuningRequest,
): { settings: FilterSettings; warnings: string[] } {
  const tracked = trackedStates(spec, asked.track).map(({ name }) => name);
  const held = spec.parameters.filter(({ name, drift }) => drift && !tracked.includes(name));
  const warnings: string[] = [];
  if (held.length > 0 && (method === 'em' || method === 'preferential'))
    warnings.push(
      `The model gives a drift for ${listOf(held.map(({ name }) => name))}, but this tuning did not track that. If the given values are wrong, the noise comes out too large.`,
    );
  if (method === 'parameter-covariance' && tracked.length > 0)
    warnings.push(`This method takes ${listOf(tracked)} as constant, in place of tracking.`);
  if (!asked.filter || !isRandomFilter(asked.filter)) return { settings: asked, warnings };
  warnings.push(
    `The ${FILTER_NAMES[asked.filter]} filter draws random numbers, which would mislead the search, so the unscented one stood in for it there.`,
  );
  return { settings: { ...asked, filter: 'ukf' }, warnings };
}
