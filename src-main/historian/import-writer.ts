import { InputError } from '../../src-shared/errors.ts';
import { formatCount } from '../../src-shared/format.ts';
import type { NamedSeries } from '../../src-shared/tags.ts';
import type { Historian } from './historian.ts';
import type { ImportTotals } from './import-store.ts';
import type { StoredTag } from './tag-store.ts';

const MOST_UNKNOWN_STATES = 3;

interface Target {
  tag: StoredTag;
  /** The code of each of a text tag's labels. */
  codes: Map<string, number>;
}

/** Stores one import's samples, and fits them to the tags that already exist. */
export class ImportWriter {
  readonly #historian: Historian;
  readonly #importId: number;
  readonly #targets = new Map<string, Target>();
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
    const target = this.#targets.get(series.name) ?? this.#open(series);
    const values = this.#storedValues(target, series);
    const { added, changed } = this.#historian.samples.write(target.tag.id, this.#importId, {
      times,
      values,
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

  #open({ name, unit }: NamedSeries): Target {
    const { tags } = this.#historian;
    const tag = tags.find(name) ?? tags.create(name);
    if (unit && !tag.unit) tags.update(Object.assign(tag, { unit }));
    if (unit && unit !== tag.unit) {
      this.#warnings.add(
        `"${name}" is stored in ${tag.unit}, but this file gives ${unit}. Its values were not converted.`,
      );
    }
    const target = { tag, codes: new Map(tag.labels?.map((label, code) => [label, code])) };
    this.#targets.set(name, target);
    return target;
  }

  #storedValues({ tag, codes }: Target, { values, labels }: NamedSeries): Float64Array {
    if (labels && !tag.labels && this.#historian.samples.hasGoodValue(tag.id))
      return this.#textAsBad(tag, values, labels);
    if (!labels && !tag.labels) return values;
    if (!labels && values.some(Number.isFinite)) {
      this.#warnings.add(`"${tag.name}" is stored as text, so this file's numbers were stored as text too.`);
    }
    const stored = (tag.labels ??= []);
    const known = stored.length;
    const coded = values.map((value) => {
      if (Number.isNaN(value)) return NaN;
      const text = labels ? labels[value] : String(value);
      if (!codes.has(text)) codes.set(text, stored.push(text) - 1);
      return codes.get(text) ?? NaN;
    });
    if (stored.length > known || known === 0) this.#historian.tags.update(tag);
    return coded;
  }

  /** A measurement that was down for a whole export shows only its system's word for that. */
  #textAsBad({ name }: StoredTag, values: Float64Array, labels: string[]): Float64Array {
    if (labels.length > MOST_UNKNOWN_STATES) {
      throw new InputError(
        `"${name}" is stored as numbers, but this file gives it text. Rename one of the two.`,
      );
    }
    this.#warnings.add(
      `"${name}" is stored as numbers, so its text "${labels[0]}" was stored as bad values.`,
    );
    return values.map(() => NaN);
  }
}
