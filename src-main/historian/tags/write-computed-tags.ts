import type { LiveSource } from '../../../src-shared/events/events.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import type { Historian } from '../historian.ts';
import { removeOwnSamples, takeOutOwnSamples, writeOwnSamples } from '../imports/own-samples.ts';

export interface ComputedColumn {
  /** What follows the writer's name in the tag's: `EST`. It must not be one that makes a loop, such as `PV`. */
  suffix: string;
  unit: string | null;
}

export interface ComputedRows {
  times: Float64Array;
  /** A text column's values are indexes into its `labels`. */
  columns: (ComputedColumn & { values: Float64Array; labels?: readonly string[] })[];
  /** The rows take the place of all that were written after this time. There may then be none. */
  replacesAfter?: number;
}

/**
 * The tags that a writer has or would get. Where the plant already has such a tag, the name gains a number. A tag
 * that a removed writer of the same name left behind is carried on.
 */
export function computedTagNames(
  { tags, computedTags, calculatedTags }: Historian,
  writer: LiveSource,
  columns: ComputedColumn[],
): string[] {
  const owned = computedTags.of(writer);
  const stem = writer.name.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
  for (let attempt = 1; ; attempt++) {
    const nameOf = (suffix: string): string => `${stem}${attempt > 1 ? `.${attempt}` : ''}.${suffix}`;
    const isFree = ({ suffix, unit }: ComputedColumn): boolean => {
      if (calculatedTags.find(nameOf(suffix))) return false;
      const holder = tags.findByAnyName(nameOf(suffix));
      return (
        !holder ||
        (holder.name === nameOf(suffix) && holder.unit === unit && computedTags.isLeftOver(holder.id))
      );
    };
    if (columns.every((column) => owned.has(column.suffix) || isFree(column)))
      return columns.map(({ suffix }) => owned.get(suffix) ?? nameOf(suffix));
  }
}

/** Writes rows that end at the writer's present, so any later ones go. Tells whether a tag was made. */
export function writeComputedTags(historian: Historian, writer: LiveSource, rows: ComputedRows): boolean {
  const { tags, computedTags } = historian;
  const { times, columns, replacesAfter } = rows;
  const names = computedTagNames(historian, writer, columns);
  const hasNewTag = names.some((name) => !tags.find(name));
  const after = (time = Infinity): TimeRange => ({ from: time + 1, to: Infinity });
  columns.forEach(({ suffix, unit, labels, values: given }, i) => {
    const stored = tags.find(names[i]) ?? tags.create(names[i]);
    // The stored samples keep their codes, which an import or an undo may have changed.
    const allLabels = labels ? [...new Set([...(stored.labels ?? []), ...labels])] : stored.labels;
    const values = labels && allLabels ? given.map((code) => allLabels.indexOf(labels[code])) : given;
    const tag = { ...stored, unit, labels: allLabels };
    tags.update(tag);
    computedTags.claim(writer, suffix, tag.id);
    if (replacesAfter !== undefined) takeOutOwnSamples(historian, 'computed', tag, after(replacesAfter));
    if (times.length > 0) writeOwnSamples(historian, 'computed', tag, { times, values });
    removeOwnSamples(historian, 'computed', tag, after(times.at(-1)));
  });
  return hasNewTag;
}
