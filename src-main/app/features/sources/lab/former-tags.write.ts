import type { LabIdentity } from '../../../../../src-shared/series/lab.ts';
import { concatSamples, countBefore, inTimeOrder } from '../../../../../src-shared/series/samples.ts';
import { ALL_TIME, type NamedSeries } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { lossesWith } from '../../../../historian/tags/losses.ts';
import type { StoredTag } from '../../../../historian/tags/tag-store.ts';
import { differences } from '../../../../import/lab/variants.ts';
import { filterResults } from './filter-results.ts';
import { matchFormerTag } from './match-former-tag.ts';

const SAMPLES_COMPARED = 1000;

interface Candidate {
  /** The tag that the series has now. */
  tag: string;
  identity: LabIdentity;
  /** Former tags that are known to be this series', and those that may be. */
  known: { name: string; copiedAfter: number }[];
  possible: StoredTag[];
  held: NamedSeries[];
}

/**
 * Goes on filling the tags that version 0.1 made of a lab's files, so that whatever reads them keeps working. Such a
 * name is short, like `T95`, and may be anything's; so a tag is given to one series only, and only on evidence.
 */
export class FormerTags {
  readonly #historian: Historian;
  readonly #importId: number;
  readonly #write: (series: NamedSeries) => void;
  readonly #candidates = new Map<string, Candidate>();

  constructor(historian: Historian, importId: number, write: (series: NamedSeries) => void) {
    this.#historian = historian;
    this.#importId = importId;
    this.#write = write;
  }

  /** `series` has the name of its present tag. */
  copy(series: NamedSeries, identity: LabIdentity): void {
    const candidate = this.#candidates.get(series.name) ?? this.#open(series.name, identity);
    for (const { name, copiedAfter } of candidate.known) this.#copyTo(name, copiedAfter, series);
    if (candidate.possible.length > 0) candidate.held.push(filterResults(series, () => true));
  }

  /** Settles the tags that no series had yet, now that all rivals are known. Returns the warnings. */
  finish(): string[] {
    const claims = [...this.#candidates.values()].flatMap((candidate) =>
      candidate.possible.map((tag) => ({ tag, candidate })),
    );
    return [...Map.groupBy(claims, ({ tag }) => tag.id).values()].flatMap((rivals) =>
      this.#settle(
        rivals[0].tag,
        rivals.map(({ candidate }) => candidate),
      ),
    );
  }

  #open(tagName: string, identity: LabIdentity): Candidate {
    const { tags, labTags, computedTags, calculatedTags } = this.#historian;
    const candidate: Candidate = { tag: tagName, identity, known: [], possible: [], held: [] };
    const found = identity.formerNames.map((name) => tags.findByAnyName(name));
    for (const tag of new Map(found.flatMap((tag) => (tag ? [[tag.id, tag]] : []))).values()) {
      if (tag.labels || computedTags.isWritten(tag.id) || calculatedTags.find(tag.name)) continue;
      const holder = labTags.find(tag.id);
      if (differences(identity.variant, holder?.variant ?? { unit: tag.unit ?? '' }).length > 0) continue;
      if (!holder) candidate.possible.push(tag);
      else if (holder.name === identity.name && holder.copiedAfter !== null)
        candidate.known.push({ name: tag.name, copiedAfter: holder.copiedAfter });
    }
    this.#candidates.set(tagName, candidate);
    return candidate;
  }

  #settle({ id, name }: StoredTag, rivals: Candidate[]): string[] {
    const { tags, samples, sensors, labTags } = this.#historian;
    // It has become the present tag of another series in this file.
    if (labTags.find(id)) return [];
    const isTarget = sensors.list().some(({ outline }) => tags.findByAnyName(outline.target.name)?.id === id);
    const isUsed =
      isTarget || Object.values(lossesWith(this.#historian, [name])).some(({ length }) => length > 0);
    const stored = samples.readLatest(id, ALL_TIME, SAMPLES_COMPARED);
    const matches = Map.groupBy(rivals, ({ held }) =>
      matchFormerTag(stored, inTimeOrder(concatSamples(held)), isTarget),
    );
    const fitting = matches.get('proven') ?? (isUsed ? matches.get('likely') : undefined) ?? [];
    if (fitting.length !== 1) {
      if (!isTarget && !(isUsed && fitting.length > 0)) return [];
      const names = (fitting.length > 0 ? fitting : rivals).slice(0, 3).map(({ tag }) => `"${tag}"`);
      return [
        `"${name}" is in use and may be an older name of ${names.join(' or ')}, but its values do not show that, so it got no results. If it is, undo this import, rename "${name}" to that name and import again.`,
      ];
    }
    const [{ tag, identity, held }] = fitting;
    const copiedAfter = tags.summary(name).to;
    labTags.save(id, { ...identity, copiedAfter }, this.#importId);
    for (const series of held) this.#copyTo(name, copiedAfter, series);
    return [`"${name}" is taken to be an older name of "${tag}", and goes on getting its results.`];
  }

  /** Its earlier results may bear the report's time, so they are only corrected, and none is added among them. */
  #copyTo(name: string, copiedAfter: number, series: NamedSeries): void {
    const { tags, samples } = this.#historian;
    const { times } = samples.read(tags.get(name).id, { from: series.times[0], to: copiedAfter });
    const copy = filterResults(series, (i) => {
      const time = series.times[i];
      return time > copiedAfter || times[countBefore(times, time)] === time;
    });
    if (copy.times.length > 0) this.#write({ ...copy, name });
  }
}
