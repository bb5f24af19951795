import { splitUnit } from '../cells/units.ts';

const MOST_PARTS = 3;

/**
 * The names that version 0.1 may have given a lab's series. It joined whichever text columns told the file's first
 * rows apart, and where none did it named the tag after the column of results.
 */
export function formerNames(parts: string[], resultHeader: string): string[] {
  const combinations = parts
    .filter(Boolean)
    .reduce<string[][]>(
      (all, part) => [
        ...all,
        ...all.filter(({ length }) => length < MOST_PARTS).map((some) => [...some, part]),
      ],
      [[]],
    );
  const names = [...combinations.slice(1).map((some) => some.join('.')), resultHeader];
  return [...new Set(names.map((name) => splitUnit(name).name))];
}
