import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CalculatedTag, CalculatedTagState } from '../../../../src-shared/series/calculated-tags.ts';
import { tagsIn } from '../../../../src-shared/series/tag-references.ts';
import { kindsOf } from '../../../../src-shared/series/tags.ts';
import { checkTagExpression } from '../../../engines/expressions/tag-expression.ts';
import type { Historian } from '../../../historian/historian.ts';

/** Estimates do not come through ingest, so a tag that was calculated from them would fall behind. */
export function refuseEstimates({ tags, computedTags }: Historian, inputs: string[]): void {
  for (const { id, name } of inputs.flatMap((input) => tags.find(input) ?? []))
    if (computedTags.isWritten(id) || computedTags.isLeftOver(id))
      throw new InputError(
        `"${name}" comes from a soft sensor or an estimator, which a calculated tag cannot follow. Use the plant's own tags.`,
      );
}

/** Whether a stored definition can be calculated from the tags as they now are. */
export function stateOf(historian: Historian, calculated: CalculatedTag): CalculatedTagState {
  const inputs = tagsIn(calculated.expression);
  const kinds = kindsOf(inputs.flatMap((name) => historian.tags.find(name) ?? []));
  const lacks = inputs.filter((name) => !kinds.has(name));
  if (lacks.length > 0) return { ...calculated, lacks, problem: `It lacks ${lacks.join(', ')}.` };
  try {
    refuseEstimates(historian, inputs);
    checkTagExpression(calculated.expression, kinds);
    return { ...calculated, lacks, problem: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...calculated, lacks, problem: error.message };
  }
}
