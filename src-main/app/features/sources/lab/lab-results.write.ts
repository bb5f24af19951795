import { formatCount } from '../../../../../src-shared/display/format.ts';
import type { LabIdentity } from '../../../../../src-shared/series/lab.ts';
import { countBefore } from '../../../../../src-shared/series/samples.ts';
import type { NamedSeries } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { ImportWriter } from '../../../../historian/imports/import-writer.ts';
import { keptApart, nameVariant } from '../../../../import/lab/variants.ts';
import { filterResults } from './filter-results.ts';
import { FormerTags } from './former-tags.write.ts';
import { storedVariant } from './stored-variant.ts';

/** Fits one import's lab results to those that earlier files gave. */
export class LabResults {
  readonly #historian: Historian;
  readonly #writer: ImportWriter;
  readonly #formerTags: FormerTags;
  /** The stored tag of each of the file's. */
  readonly #tags = new Map<string, string>();
  readonly #warnings: string[] = [];
  #leftOut = 0;

  constructor(historian: Historian, importId: number, writer: ImportWriter) {
    this.#historian = historian;
    this.#writer = writer;
    this.#formerTags = new FormerTags(historian, importId, (series) => this.#store(series));
  }

  write(batch: NamedSeries, identity: LabIdentity): void {
    const isFirst = !this.#tags.has(batch.name);
    const name =
      this.#tags.get(batch.name) ??
      nameVariant(identity.name, identity.variant, (tag) => storedVariant(this.#historian, tag));
    this.#tags.set(batch.name, name);
    if (isFirst && name !== batch.name) {
      this.#warnings.push(
        name === identity.name
          ? `This file's "${batch.name}" is stored as "${name}", which has the same method and unit.`
          : keptApart(identity.name, name),
      );
    }
    const series = { ...batch, name };
    this.#leftOut += this.#store(series);
    const { tags, labTags } = this.#historian;
    const tag = tags.findByAnyName(name);
    if (!tag) return;
    const variant = { ...identity.variant, ...labTags.find(tag.id)?.variant };
    labTags.save(tag.id, { name: identity.name, variant, copiedAfter: null });
    this.#formerTags.copy(series, identity);
  }

  /** After the last batch. Returns the warnings. */
  finish(): string[] {
    const leftOut = `Valid results that were stored before stay, in place of ${formatCount(this.#leftOut, 'rejected or unapproved one')}.`;
    return [...this.#warnings, ...(this.#leftOut > 0 ? [leftOut] : []), ...this.#formerTags.finish()];
  }

  /** Returns how many results were left out. */
  #store(series: NamedSeries): number {
    const kept = this.#sparingRetests(series);
    // Only a unit's spelling can differ here.
    const unit = this.#historian.tags.findByAnyName(series.name)?.unit;
    if (kept.times.length > 0) this.#writer.write({ ...kept, unit: kept.unit && (unit ?? kept.unit) });
    return series.times.length - kept.times.length;
  }

  /** A rejection takes back the stored result that it names. Any other good one is a retest, and stays. */
  #sparingRetests(series: NamedSeries): NamedSeries {
    const { tags, samples, reportTimes } = this.#historian;
    const { times, reportedAt, lab } = series;
    const tag = tags.findByAnyName(series.name);
    if (!tag || !lab?.invalid) return series;
    const { invalid } = lab;
    const stored = samples.read(tag.id, { from: times[0], to: times[times.length - 1] });
    const storedReports = reportTimes.read(tag.id, times);
    return filterResults(series, (i) => {
      const at = countBefore(stored.times, times[i]);
      if (!invalid.has(times[i]) || stored.times[at] !== times[i] || Number.isNaN(stored.values[at]))
        return true;
      const isReportedSince = (storedReports?.[i] ?? NaN) > (reportedAt?.[i] ?? NaN);
      return stored.values[at] === invalid.get(times[i]) && !isReportedSince;
    });
  }
}
