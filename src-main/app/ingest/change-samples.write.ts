import type { TagChange } from '../../../src-shared/series/tags.ts';
import type { Historian } from '../../historian/historian.ts';
import { blocksOf } from '../../import/loops/blocks.ts';
import { findLoops } from '../../import/loops/find-loops.ts';
import type { WriteContext } from '../runtime/workers/protocol.ts';
import { followInputs } from './calculated/recalculate.write.ts';
import type { Ingested } from './sample-changes.ts';

/**
 * The one transaction in which the plant's samples and tags change. The calculated tags follow, and then the loops that
 * the tags' names show.
 */
export function changeSamples<Result>(
  context: WriteContext,
  work: (historian: Historian) => Result,
): Ingested<Result> {
  return context.write((historian) => {
    const result = work(historian);
    followInputs(historian, context);
    const changes = historian.changes.list();
    if (changes.length > 0) followNames(historian, changes);
    return { result, changes };
  });
}

const modulesOf = (names: string[]): string[] =>
  blocksOf(names.map((name) => ({ name, kind: 'number' }))).map(({ module }) => module);

/** A loop's tags share a module, so the rest of the plant need not be read. */
function followNames({ tags, loops, changes }: Historian, changed: TagChange[]): void {
  const isWholePlantDue = loops.takeDueSearch();
  if (!isWholePlantDue && !changes.haveNamesChanged) return;
  const modules = new Set(modulesOf(changed.map(({ tag }) => tag)));
  const related = isWholePlantDue
    ? tags.list()
    : tags.beginningWith(modules).filter(({ name }) => modules.has(modulesOf([name])[0]));
  loops.wakeDormant();
  loops.keepFound(
    findLoops(related),
    related.map(({ name }) => name),
  );
}
