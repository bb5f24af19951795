import type { LabVariant } from '../../../../../src-shared/series/lab.ts';
import type { Historian } from '../../../../historian/historian.ts';

/** The method, unit and origin of the results that a tag holds. */
export function storedVariant({ tags, labTags }: Historian, name: string): LabVariant | undefined {
  const tag = tags.findByAnyName(name);
  return tag && { ...labTags.find(tag.id)?.variant, unit: tag.unit ?? '' };
}
