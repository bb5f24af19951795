import { tagsIn } from '../../../../src-shared/series/tag-references.ts';
import type { Series, TagKind } from '../../../../src-shared/series/tags.ts';
import { checkRunningCondition } from '../../../engines/expressions/tag-expression.ts';
import type { ConditionTags } from '../../../engines/sensors/sensor-data.ts';

/** Checks a running condition against the tags that there are, and reads those that it names. */
export function readCondition(
  condition: string | undefined,
  kinds: ReadonlyMap<string, TagKind>,
  read: (tag: string) => Series,
): ConditionTags | undefined {
  if (condition === undefined) return undefined;
  checkRunningCondition(condition, kinds);
  return new Map(tagsIn(condition).map((name) => [name, read(name)]));
}
