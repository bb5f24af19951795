import { parse } from 'node:path';
import type { NamedSeries } from '../../../../src-shared/series/tags.ts';
import { nearestName } from '../../../engines/expressions/nearest-name.ts';
import { quoted } from '../../../import/file-problem.ts';
import type { SourceFile } from '../../../import/plant-export.ts';

const MOST_OFFERED = 8;

/**
 * Case is forgiven where that leaves one tag, and so is a lab tag's older name. The importer names a plain `pv` column
 * after its file.
 */
export function findColumn<Tag extends Pick<NamedSeries, 'name' | 'lab'>>(
  tags: Tag[],
  name: string,
  file: SourceFile,
): Tag | undefined {
  const spellings = [name, `${parse(file.name).name}.${name}`].map((text) => text.toLowerCase());
  const alike = tags.filter((tag) => spellings.includes(tag.name.toLowerCase()));
  if (alike.length > 1) return alike.find((candidate) => candidate.name === name);
  const renamed = tags.filter(({ lab }) => lab?.formerNames.includes(name));
  return alike.at(0) ?? (renamed.length === 1 ? renamed[0] : undefined);
}

/** The names that are like a mistyped one, or else the file's first. */
export function offerColumns(typed: string, names: string[]): string {
  const nearest = nearestName(typed, names);
  const near = names.filter((name) => name === nearest || name.toLowerCase().includes(typed.toLowerCase()));
  const shown = (near.length > 0 ? near : names).slice(0, MOST_OFFERED).map(quoted);
  if (near.length > 0) return `Did you mean ${shown.join(' or ')}?`;
  return `It has ${shown.join(', ')}${names.length > MOST_OFFERED ? ' and more' : ''}.`;
}
