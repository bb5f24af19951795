import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import type { Historian } from '../../../historian/historian.ts';
import { renameTag } from '../../../historian/tags/rename-tag.ts';
import { recalculate } from '../../ingest/calculated/recalculate.write.ts';
import { changeSamples } from '../../ingest/change-samples.write.ts';
import type { Ingested } from '../../ingest/sample-changes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { checkCalculation } from './check-calculation.ts';

function checkName({ tags, calculatedTags }: Historian, name: string, replaces?: string): void {
  if (replaces !== undefined && !calculatedTags.find(replaces))
    throw new InputError(`There is no calculated tag named "${replaces}".`);
  const holder = calculatedTags.find(name) ?? tags.findByAnyName(name);
  if (!holder || holder.name === replaces) return;
  throw new InputError(
    holder.name === name
      ? `There is already a tag named "${name}". Choose another name.`
      : `"${name}" is an earlier name of "${holder.name}". Choose another name.`,
  );
}

export function saveCalculatedTag(
  { name, expression, unit, replaces }: CheckedInput<'calculatedTags.save'>,
  context: WriteContext,
): Ingested<Output<'calculatedTags.save'>> {
  return changeSamples(context, (historian) => {
    const { tags, loops, calculatedTags } = historian;
    const calculated = { name: replaces ?? name, expression, unit };
    checkName(historian, name, replaces);
    checkCalculation(historian, expression, [calculated.name, name]);
    calculatedTags.save(calculated);
    recalculate(historian, calculated, -Infinity, context);
    if (name !== calculated.name) {
      // Loops that waited for it know it by its old name.
      loops.wakeDormant();
      renameTag(historian, { tag: calculated.name, name, keepOldNames: true });
    }
    return { name, samples: tags.summary(name).count };
  });
}
