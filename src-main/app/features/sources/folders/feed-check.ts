import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { Feed } from '../../../../historian/imports/contribution-store.ts';
import type { EarlierReading, FileKey } from '../../../../historian/sources/watch-store.ts';
import { splitUnit } from '../../../../import/cells/units.ts';
import { quoted } from '../../../../import/file-problem.ts';
import type { PlantExport } from '../../../../import/plant-export.ts';
import { listTags } from './list-tags.ts';

/** Per cent that were stored as fractions stay below this. */
const LARGEST_FRACTION = 2;
const PEAK_PIXELS = 16;

interface Earlier extends EarlierReading {
  /** `peak` is given only where a workbook's per cent may have been stored as fractions. */
  feeds: (Feed & { peak?: number })[];
}

/** Whether a tag is named after a column, as `Status`, `FIC101.Status` and `Status (column 3)` are. */
const isNamedAfter = (tag: string, heading: string): boolean =>
  `.${tag.replace(/ \(column \d+\)$/, '')}`.endsWith(`.${heading}`);

/**
 * Tells where a watched file feeds its tags otherwise than the last such file did. Make it before the file is stored,
 * which may overwrite what the file gave earlier.
 */
export class FeedCheck {
  readonly #historian: Historian;
  readonly #source: PlantExport;
  readonly #folderId: number;
  readonly #isWorkbook: boolean;
  readonly #own: Earlier | undefined;

  constructor(historian: Historian, source: PlantExport, file: FileKey, isWorkbook: boolean) {
    this.#historian = historian;
    this.#source = source;
    this.#folderId = file.folderId;
    this.#isWorkbook = isWorkbook;
    this.#own = this.#withFeeds(historian.watches.lastReading(file), Infinity);
  }

  /** Once the file's rows are stored in this import. */
  warnings(importId: number, stored: TimeRange): string[] {
    const { contributions, changes, tags } = this.#historian;
    const feeds = new Map(contributions.feedsOf(importId).map((feed) => [feed.tagId, feed]));
    const earlier = this.#own ?? this.#withFeeds(this.#lastOfLayout([...feeds.keys()]), stored.from);
    if (!earlier) return [];

    const named = new Set(this.#source.tagNames.map((name) => tags.findByAnyName(name)?.id));
    // An import that goes on also holds what the file used to give.
    const isFed = ({ tagId }: Feed): boolean =>
      named.has(tagId) ||
      (earlier.importId === importId ? changes.changedFrom(tagId) < Infinity : feeds.has(tagId));
    const stopped = this.#stillInFile(earlier.feeds.filter((feed) => !isFed(feed)));
    const [toPerCent, toOtherUnit]: string[][] = [[], []];
    for (const { tagId, name, unit, peak } of earlier.feeds) {
      const unitNow = feeds.get(tagId)?.unit;
      if (unit && unitNow && unit !== unitNow)
        toOtherUnit.push(`${quoted(name)} came in ${unit}, and now comes in ${unitNow}.`);
      else if (unitNow === '%' && peak !== undefined && peak <= LARGEST_FRACTION) {
        if (unit === null || (peak > 0 && this.#peak(tagId, stored) > LARGEST_FRACTION)) toPerCent.push(name);
      }
    }
    return [
      stopped.length > 0 &&
        `This folder's files used to feed ${listTags(stopped)}. Such a column is now read in another way, such as a time or a quality, so its tag gets no more data.`,
      toPerCent.length > 0 &&
        `The scale of ${listTags(toPerCent)} has changed: a cell shown as 40% used to be stored as 0.4, and is now stored as 40. Check the limits, expressions and models that use it.`,
      ...toOtherUnit
        .slice(0, 1)
        .map((first) => (toOtherUnit.length > 1 ? `${first} Other tags' units changed too.` : first)),
    ].filter((warning) => warning !== false);
  }

  /** Files of one layout may each hold another loop, so one that fed the same tags comes first. */
  #lastOfLayout([tagId]: number[]): EarlierReading | undefined {
    const { watches } = this.#historian;
    const { layout } = this.#source;
    return (
      watches.lastReadingOf(this.#folderId, layout, tagId) ?? watches.lastReadingOf(this.#folderId, layout)
    );
  }

  #withFeeds(reading: EarlierReading | undefined, before: number): Earlier | undefined {
    if (!reading) return undefined;
    const mayBeFractions = this.#isWorkbook && reading.layout === null;
    const feeds = this.#historian.contributions.feedsOf(reading.importId).map((feed) => ({
      ...feed,
      peak: mayBeFractions
        ? this.#peak(feed.tagId, { from: feed.from, to: Math.min(feed.to, before - 1) })
        : undefined,
    }));
    return { ...reading, feeds };
  }

  #peak(tagId: number, range: TimeRange): number {
    if (range.to < range.from) return 0;
    const { times, values } = this.#historian.samples.trend(tagId, range, PEAK_PIXELS);
    const inside = values.filter(
      (value, i) => Number.isFinite(value) && times[i] >= range.from && times[i] <= range.to,
    );
    return Math.max(0, ...inside.map(Math.abs));
  }

  /** The names of those whose column is there and gives no tag. A long file's tags come and go with its rows. */
  #stillInFile(unfed: Feed[]): string[] {
    if (unfed.length === 0) return [];
    const { tags } = this.#historian;
    const { headings, tagNames } = this.#source;
    const present = new Set(tagNames);
    const unread = [...new Set(headings.map((heading) => splitUnit(heading).name))].filter(
      (heading) =>
        heading !== '' && !present.has(heading) && !tagNames.some((name) => isNamedAfter(name, heading)),
    );
    const renamed = new Set(unread.map((heading) => tags.findByAnyName(heading)?.id));
    return unfed
      .filter(
        ({ tagId, name }) => renamed.has(tagId) || unread.some((heading) => isNamedAfter(name, heading)),
      )
      .map(({ name }) => name);
  }
}
