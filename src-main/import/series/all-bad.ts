import { quoted } from '../file-problem.ts';
import type { TagBuffer } from './tag-buffer.ts';

const NAMES_SHOWN = 5;

/** A tag with nothing but bad values is more often a misread quality than a dead instrument. */
export function allBadWarnings(tags: TagBuffer[]): string[] {
  const names = tags.filter(({ isAllBad }) => isAllBad).map(({ name }) => quoted(name));
  if (names.length === 0) return [];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return [
    `Every value of ${names.slice(0, NAMES_SHOWN).join(', ')}${more} is bad. Check the cells, and which quality means good.`,
  ];
}
