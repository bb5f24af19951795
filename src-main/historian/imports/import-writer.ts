import { InputError } from '../../../src-shared/api/errors.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { NamedSeries } from '../../../src-shared/series/tags.ts';
import type { Historian } from '../historian.ts';
import type { ImportTotals } from './import-store.ts';
import { MOST_OUTAGE_WORDS, numberIn, wasOutage, wordsAmong } from '../tags/outage-words.ts';
import { numberAsText, storeAsNumbers, storeAsText } from '../tags/tag-kinds.ts';
import type { StoredTag } from '../tags/tag-store.ts';

interface Target {
  tag: StoredTag;
  /** The code of each of a text tag's labels. */
  codes: Map<string, number>;
}

const codesOf = ({ labels }: StoredTag): Map<string, number> =>
  new Map(labels?.map((label, code) => [label, code]));

/** Stores one import's samples, and fits them to the tags that already exist. */
export class ImportWriter {
  readonly #historian: Historian;
  readonly #importId: number;
  readonly #targets = new Map<string, Target>();
  /** The file's name for each tag, by the tag's id. */
  readonly #namesInFile = new Map<number, string>();
  readonly #warnings = new Set<string>();
  #samples = 0;
  #changed = 0;
  #from = Infinity;
  #to = -Infinity;

  constructor(historian: Historian, importId: number) {
    this.#historian = historian;
    this.#importId = importId;
  }

  write(series: NamedSeries): void {
    const { times } = series;
    if (!this.#targets.has(series.name) && this.#leavesOut(series.name)) return;
    const target = this.#targets.get(series.name) ?? this.#open(series);
    const values = this.#storedValues(target, series);
    const { added, changed } = this.#historian.samples.write(target.tag.id, this.#importId, {
      times,
      values,
    });
    if (series.reportedAt)
      this.#historian.reportTimes.write(target.tag.id, this.#importId, times, series.reportedAt);
    this.#historian.contributions.add({
      importId: this.#importId,
      tagId: target.tag.id,
      unit: series.unit || null,
      isText: Boolean(series.labels && target.tag.labels),
      from: times[0],
      to: times[times.length - 1],
      samples: added,
    });
    this.#samples += added;
    this.#changed += changed;
    this.#from = Math.min(this.#from, times[0]);
    this.#to = Math.max(this.#to, times[times.length - 1]);
  }

  totals(): ImportTotals {
    const warnings = [...this.#warnings];
    if (this.#changed > 0)
      warnings.push(`This file replaced ${formatCount(this.#changed, 'stored value')} with different ones.`);
    return { from: this.#from, to: this.#to, tags: this.#targets.size, samples: this.#samples, warnings };
  }

  /** A calculated tag holds nothing but what its expression gives. */
  #leavesOut(name: string): boolean {
    const { tags, calculatedTags } = this.#historian;
    const calculated = calculatedTags.find(tags.findByAnyName(name)?.name ?? name);
    if (calculated) {
      this.#warnings.add(
        `Sightglass calculates "${calculated.name}", so this file's "${name}" was left out. To store it, rename the file's column.`,
      );
    }
    return calculated !== undefined;
  }

  #open({ name, unit }: NamedSeries): Target {
    const { tags } = this.#historian;
    const tag = tags.findByAnyName(name) ?? tags.create(name);
    const otherName = this.#namesInFile.get(tag.id);
    if (otherName !== undefined) {
      throw new InputError(
        `This file has both "${otherName}" and "${name}", which are two names of one renamed tag. To keep them apart, rename "${tag.name}" again and forget its old names.`,
      );
    }
    this.#namesInFile.set(tag.id, name);
    if (this.#historian.computedTags.isWritten(tag.id)) {
      this.#warnings.add(
        `Sightglass computes "${tag.name}", and this file's values now lie among its own. To keep them apart, undo this import, rename that tag and forget its old names.`,
      );
    }
    if (unit && !tag.unit) tags.update(Object.assign(tag, { unit }));
    if (unit && unit !== tag.unit) {
      this.#warnings.add(
        `"${name}" is stored in ${tag.unit}, but this file gives ${unit}. Its values were not converted.`,
      );
    }
    const target = { tag, codes: codesOf(tag) };
    this.#targets.set(name, target);
    return target;
  }

  #storedValues(target: Target, series: NamedSeries): Float64Array {
    const { tag, codes } = target;
    const { values, labels } = series;
    if (labels && !tag.labels && this.#historian.samples.hasGoodValue(tag.id))
      return this.#textAsBad(tag, values, labels);
    if (!labels && !tag.labels) return values;
    if (!labels && values.some(Number.isFinite)) {
      if (this.#becomesNumbers(tag, values)) return values;
      this.#warnings.add(`"${tag.name}" is stored as text, so this file's numbers were stored as text too.`);
    }
    if (!tag.labels) {
      storeAsText(this.#historian, tag);
      return this.#storedValues(Object.assign(target, { codes: codesOf(tag) }), series);
    }
    const stored = tag.labels;
    const known = stored.length;
    const coded = values.map((value) => {
      if (Number.isNaN(value)) return NaN;
      const text = labels ? labels[value] : numberAsText(value);
      if (!codes.has(text)) codes.set(text, stored.push(text) - 1);
      return codes.get(text) ?? NaN;
    });
    if (stored.length > known) this.#historian.tags.update(tag);
    return coded;
  }

  /** A measurement that was down in its first exports was taken for text. */
  #becomesNumbers(tag: StoredTag, values: Float64Array): boolean {
    const { loops, contributions, computedTags } = this.#historian;
    const labels = tag.labels ?? [];
    if (!wasOutage(labels, values) || loops.isMode(tag.id) || computedTags.isWritten(tag.id)) return false;
    storeAsNumbers(this.#historian, tag);
    contributions.forgetText(tag.id);
    const words = wordsAmong(labels).map((word) => `"${word}"`);
    if (words.length > 0)
      this.#warnings.add(
        `"${tag.name}" now has numbers, so its earlier ${words.join(', ')} became bad values.`,
      );
    return true;
  }

  /** A measurement that was down for a whole export shows only its system's word for that. */
  #textAsBad({ name }: StoredTag, values: Float64Array, labels: string[]): Float64Array {
    const words = wordsAmong(labels);
    if (words.length > MOST_OUTAGE_WORDS) {
      throw new InputError(
        `"${name}" is stored as numbers, but this file gives it text. Rename the file's column, or rename the stored tag and forget its old names.`,
      );
    }
    if (words.length > 0)
      this.#warnings.add(
        `"${name}" is stored as numbers, so its text "${words[0]}" was stored as bad values.`,
      );
    const numbers = labels.map(numberIn);
    return values.map((code) => numbers[code] ?? NaN);
  }
}
