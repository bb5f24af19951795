import { InputError } from '../../../src-shared/api/errors.ts';
import type { Removal } from '../../../src-shared/api/methods/maintenance.ts';
import type { Historian } from '../historian.ts';
import { lossesWith } from './losses.ts';

/** Its writer would bring it straight back. */
function refuseComputed({ tags, computedTags, sensors, estimators }: Historian, name: string): void {
  const tag = tags.find(name);
  const writer = tag && computedTags.writerOf(tag.id);
  if (!writer) return;
  const [noun, store] = writer.source === 'sensor' ? ['soft sensor', sensors] : ['estimator', estimators];
  throw new InputError(
    `"${name}" is computed by the ${noun} "${store.get(writer.id).name}", which would write it again. Remove that ${noun} first.`,
  );
}

/** What `deleteTags` would remove. */
export function planDeletion(historian: Historian, names: string[]): Removal {
  const { tags, calculatedTags } = historian;
  const distinct = [...new Set(names)];
  for (const name of distinct) refuseComputed(historian, name);
  // A calculated tag that lacks an input is only a definition.
  const stored = distinct.filter((name) => tags.find(name) ?? !calculatedTags.find(name));
  const samples = stored.reduce((sum, name) => sum + tags.summary(name).count, 0);
  return { samples, tags: distinct, ...lossesWith(historian, distinct) };
}

/** `report` may throw, to cancel. */
export function deleteTags(
  historian: Historian,
  names: string[],
  report: (fraction: number) => void,
): Removal {
  const { tags, samples, imports, loops, calculatedTags } = historian;
  const removal = planDeletion(historian, names);
  removal.tags.forEach((name, done) => {
    calculatedTags.delete(name);
    const id = tags.find(name)?.id;
    if (id === undefined) return;
    samples.deleteAll(id, (part) => report((done + part) / removal.tags.length));
    loops.dropVerdictsOn(id);
    imports.leaveOut(id);
    tags.delete(id);
  });
  return removal;
}
