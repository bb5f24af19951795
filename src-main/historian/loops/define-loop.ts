import type { LoopDefinition } from '../../../src-shared/loops/loop-definition.ts';
import { Historian } from '../historian.ts';

/** Makes a loop, or gives one another name, type or tags. What is kept under its name follows. Returns its id. */
export function defineLoop(
  { loops, records, settings, retunes }: Historian,
  definition: LoopDefinition,
  id?: number,
): number {
  const before = id === undefined ? definition.name : loops.get(id).name;
  const assigned = loops.assign(definition, id);
  if (before !== definition.name)
    for (const store of [records, settings, retunes]) store.rename(before, definition.name);
  return assigned;
}
