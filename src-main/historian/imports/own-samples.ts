import type { Samples, TimeRange } from '../../../src-shared/series/tags.ts';
import type { Historian } from '../historian.ts';
import type { Origin } from './import-store.ts';
import type { StoredTag } from '../tags/tag-store.ts';

// Samples that come from no file. They have a source like any others, so an undo of a file leaves them alone.

export function writeOwnSamples(historian: Historian, origin: Origin, tag: StoredTag, own: Samples): void {
  const importId = historian.imports.ofOrigin(origin);
  const { added } = historian.samples.write(tag.id, importId, own);
  historian.contributions.add({
    importId,
    tagId: tag.id,
    unit: tag.unit,
    isText: tag.labels !== null,
    from: own.times[0],
    to: own.times[own.times.length - 1],
    samples: added,
  });
}

/** Brings back what they had replaced. A tag with nothing left goes. Returns how many samples went. */
export function removeOwnSamples(
  historian: Historian,
  origin: Origin,
  tag: StoredTag,
  range: TimeRange,
): number {
  const count = takeOutOwnSamples(historian, origin, tag, range);
  if (historian.tags.summary(tag.name).count === 0) historian.tags.delete(tag.id);
  return count;
}

/** The same, for a tag that is about to be filled again. */
export function takeOutOwnSamples(
  { imports, samples, contributions }: Historian,
  origin: Origin,
  tag: StoredTag,
  range: TimeRange,
  report?: () => void,
): number {
  const importId = imports.findOrigin(origin);
  if (importId === undefined) return 0;
  const count = samples.takeOut(tag.id, importId, range, report);
  contributions.reduce(importId, tag.id, count);
  return count;
}
