import { quoted } from '../file-problem.ts';

/** Names that were typed row by row may differ only in letter case, or in how a letter is encoded. */
export function lookalikeWarnings(tags: { name: string }[]): string[] {
  const groups = Map.groupBy(tags, ({ name }) => name.normalize('NFKC').toLowerCase());
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map(
      ([first, second]) =>
        `${quoted(first.name)} and ${quoted(second.name)} look alike, but were read as two tags. If they are one, spell them the same.`,
    );
}
