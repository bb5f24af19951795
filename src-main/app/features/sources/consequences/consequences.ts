import { capWarnings, formatCount } from '../../../../../src-shared/display/format.ts';
import { countBefore, toSampleValue } from '../../../../../src-shared/series/samples.ts';
import type { NamedSeries } from '../../../../../src-shared/series/tags.ts';
import type { Fingerprint } from '../../../../../src-shared/sources/imports.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { StoredTag } from '../../../../historian/tags/tag-store.ts';
import { compareUnits } from '../../../../import/cells/compare-units.ts';
import { nameVariant } from '../../../../import/lab/variants.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { storedVariant } from '../lab/stored-variant.ts';
import { TimeShift } from './time-shift.ts';

const TAGS_NAMED = 3;
/** So many stored samples are in memory at once. */
const SLICE = 8192;

/** What importing a file would do to the stored data, worked out without writing. */
export class Consequences {
  readonly #context: TaskContext;
  readonly #shift = new TimeShift();
  /** The stored tag that each of the file's would go to. */
  readonly #targets = new Map<string, StoredTag | undefined>();
  readonly #replaced = new Map<string, number>();
  readonly #notes: string[] = [];

  constructor(context: TaskContext) {
    this.#context = context;
  }

  add(batch: NamedSeries): void {
    if (this.#targets.has(batch.name) && !this.#targets.get(batch.name)) return;
    this.#context.read((historian) => {
      if (!this.#targets.has(batch.name)) this.#targets.set(batch.name, this.#findTarget(historian, batch));
      const tag = this.#targets.get(batch.name);
      if (!tag) return;
      this.#shift.compare(historian, batch);
      const count = countReplaced(historian, tag, batch);
      if (count > 0) this.#replaced.set(tag.name, (this.#replaced.get(tag.name) ?? 0) + count);
    });
  }

  describe(fingerprint: Fingerprint): string[] {
    const [isRepeat, isReadAnew] = this.#context.read(({ imports }) => [
      imports.withFingerprint(fingerprint) !== undefined,
      imports.hasContent(fingerprint),
    ]);
    if (isRepeat) return ['This file was imported before, so importing it changes nothing.'];
    const readAnew =
      'This file was imported before with other choices, such as another time zone. Both readings would be stored: undo the earlier import first, if it is the wrong one.';
    return capWarnings([
      ...(isReadAnew ? [readAnew] : []),
      ...this.#shift.describe(),
      ...this.#describeReplaced(),
      ...this.#notes,
    ]);
  }

  #describeReplaced(): string[] {
    if (this.#replaced.size === 0) return [];
    const total = [...this.#replaced.values()].reduce((sum, count) => sum + count);
    const names = [...this.#replaced.keys()].slice(0, TAGS_NAMED).map((name) => `"${name}"`);
    const more = this.#replaced.size - names.length;
    const where = names.join(', ') + (more > 0 ? ` and ${formatCount(more, 'more tag')}` : '');
    return [`It would overwrite ${formatCount(total, 'stored value')} with different ones, in ${where}.`];
  }

  #findTarget(historian: Historian, { name, unit, labels, values, lab }: NamedSeries): StoredTag | undefined {
    const { tags, samples, calculatedTags, computedTags } = historian;
    const stored = lab
      ? nameVariant(lab.name, lab.variant, (other) => storedVariant(historian, other))
      : name;
    const tag = tags.findByAnyName(stored);
    const note = (text: string): void => void this.#notes.push(text);
    if (stored !== name) note(`"${name}" would be stored as "${stored}", to go by its method and unit.`);
    if (calculatedTags.find(tag?.name ?? name))
      return void note(`Sightglass calculates "${name}", so this file's would be left out.`);
    if (!tag) return undefined;
    if (computedTags.isWritten(tag.id))
      note(`Sightglass computes "${tag.name}", and this file's values would lie among its own.`);
    if (!lab && unit && tag.unit && compareUnits(unit, tag.unit) !== 'same')
      note(
        `"${tag.name}" is stored in ${tag.unit}, but this file gives ${unit}. Its values would not be converted.`,
      );
    if (labels && !tag.labels && samples.hasGoodValue(tag.id))
      note(`"${tag.name}" is stored as numbers, but this file gives it text.`);
    if (!labels && tag.labels && values.some(Number.isFinite))
      note(`"${tag.name}" is stored as text, but this file gives it numbers.`);
    return tag;
  }
}

function countReplaced(
  { samples }: Historian,
  tag: StoredTag,
  { times, values, labels }: NamedSeries,
): number {
  const isSame = (stored: number, value: number): boolean =>
    labels || tag.labels
      ? String(toSampleValue(stored, tag.labels)) === String(toSampleValue(value, labels))
      : Object.is(stored, value);
  let count = 0;
  for (let i = 0; i < times.length;) {
    const stored = samples.readFirst(tag.id, { from: times[i], to: times[times.length - 1] }, SLICE);
    if (stored.times.length === 0) break;
    const end = countBefore(times, stored.times[stored.times.length - 1] + 1);
    for (let at = 0; i < end; i++) {
      while (stored.times[at] < times[i]) at++;
      if (stored.times[at] === times[i] && !isSame(stored.values[at], values[i])) count++;
    }
  }
  return count;
}
