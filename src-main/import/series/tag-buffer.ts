import { formatCount } from '../../../src-shared/display/format.ts';
import { countBefore, inTimeOrder, sliceSamples } from '../../../src-shared/series/samples.ts';
import type { NamedSeries, Samples, TagKind } from '../../../src-shared/series/tags.ts';
import { BEYOND_LIMIT } from '../cells/detection-limit.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { LIMITS } from '../limits.ts';
import { isControllerSignal } from '../loops/parameters.ts';
import { Findings } from './findings.ts';
import { MarkFilter } from './mark-filter.ts';

/** Some of one tag's samples. The arrays are valid only during the call that receives them. */
export type Batch = NamedSeries;

export const BATCH_SAMPLES = 8192;
const GROWTH = 4;

/** A column with more text than this per number is text; in any other, text stands for a bad value. */
const TEXTS_PER_NUMBER = 4;

/** Collects one tag's samples, and passes them on in batches. */
export class TagBuffer {
  readonly name: string;
  unit: string | null;
  /** Settled by the first batch that has a good value, unless an earlier reading has told it. */
  kind: TagKind | undefined;
  isEmpty = true;
  /** The unit that follows each number, where one does. */
  unitInCells: string | undefined;
  /** What the words in this tag's cells were read as. */
  readonly knownWords = new Map<string, number | string>();
  /** Adds to each batch what is known of its samples besides their values. */
  annotate: ((times: Float64Array) => Partial<Batch>) | undefined;
  readonly #strayText = new Findings();
  readonly #marks = new MarkFilter();
  #conflicts = 0;
  #sampleCount = 0;
  readonly #emit: (batch: Batch) => void;
  readonly #codes = new Map<string, number>();
  readonly #labels: string[] = [];
  #times = new Float64Array(16);
  #values = new Float64Array(16);
  /** Where each sample was written, or 0. */
  #lines = new Uint32Array(16);
  #length = 0;
  /** The buffered samples that are text, by position. */
  #texts = new Map<number, string>();
  #numberCount = 0;
  #textCount = 0;
  /** Some text is not a detection limit. Limits alone are a measurement's, however many they are. */
  #hasWords = false;

  constructor(name: string, unit: string | null, kind: TagKind | undefined, emit: (batch: Batch) => void) {
    this.name = name;
    this.unit = unit;
    this.kind = kind;
    this.#emit = emit;
  }

  /** The kind that all samples so far point to. */
  get evidentKind(): TagKind | undefined {
    if (this.#numberCount + this.#textCount === 0) return undefined;
    if (!this.#hasWords || isControllerSignal(this.name)) return 'number';
    return this.#textCount > TEXTS_PER_NUMBER * this.#numberCount ? 'text' : 'number';
  }

  /** One bad sample alone says nothing of how the file was read. */
  get isAllBad(): boolean {
    return this.#sampleCount > 1 && this.#numberCount + this.#textCount === this.#marks.count;
  }

  add(time: number, value: number, line = 0): void {
    if (this.#length === this.#times.length) this.#makeRoom();
    this.#times[this.#length] = time;
    this.#lines[this.#length] = line;
    this.#values[this.#length++] = value;
    if (!Number.isNaN(value)) this.#numberCount++;
  }

  /** For good values, which may be overwritten. A whole batch goes straight on if no samples wait ahead of it. */
  addNumbers(samples: Samples, lines: Uint32Array): void {
    const { length } = samples.times;
    if (this.#length === 0 && length === BATCH_SAMPLES) {
      this.#numberCount += length;
      return this.#pass(samples, lines);
    }
    for (let done = 0; done < length;) {
      if (this.#length === this.#times.length) this.#makeRoom();
      const { times, values } = sliceSamples(samples, done, done + this.#times.length - this.#length);
      this.#times.set(times, this.#length);
      this.#values.set(values, this.#length);
      this.#lines.set(lines.subarray(done, done + times.length), this.#length);
      this.#length += times.length;
      this.#numberCount += times.length;
      done += times.length;
    }
  }

  addText(time: number, text: string, line: number, isLimit: boolean): void {
    if (text.length > LIMITS.textLength) {
      throw new FileProblem(
        `the text ${quoted(text)} is longer than the limit of ${LIMITS.textLength} characters.`,
        line,
      );
    }
    this.add(time, NaN);
    this.#texts.set(this.#length - 1, text);
    this.#hasWords ||= !isLimit;
    if (this.kind === 'text') return;
    const cause = isLimit
      ? `in ${quoted(this.name)}, ${BEYOND_LIMIT}`
      : `${quoted(this.name)} holds text among its numbers`;
    this.#strayText.add(cause, line, quoted(text));
  }

  flush(): void {
    if (this.#length === 0) return;
    this.#pass(sliceSamples({ times: this.#times, values: this.#values }, 0, this.#length), this.#lines);
    this.#length = 0;
    this.#texts.clear();
  }

  /** Flushes, and gives the memory back. */
  release(): void {
    this.flush();
    this.#times = new Float64Array(16);
    this.#values = new Float64Array(16);
    this.#lines = new Uint32Array(16);
  }

  get capacity(): number {
    return this.#times.length;
  }

  warnings(): string[] {
    const warnings =
      this.kind === 'number'
        ? [...this.#strayText.describe('gave a bad value'), ...this.#marks.warnings(this.name)]
        : [];
    if (this.#conflicts === 0) return warnings;
    const count = formatCount(this.#conflicts, 'value');
    return [
      ...warnings,
      `${quoted(this.name)} has different values at one time. The last counts; ${count} gave way.`,
    ];
  }

  #pass(given: Samples, lines: Uint32Array): void {
    const { times, values } = given;
    this.#textCount += this.#texts.size;
    this.kind ??= this.evidentKind;
    const isText = this.kind === 'text';
    if (isText) this.#encodeTexts(values);
    else this.#marks.apply(values, lines);
    this.#sampleCount += times.length;
    const samples = inTimeOrder(given);
    if (samples.times.length < times.length) this.#countConflicts(given, samples);
    this.isEmpty = false;
    this.#emit({
      name: this.name,
      unit: this.unit ?? this.unitInCells ?? null,
      labels: isText ? this.#labels : null,
      ...samples,
      ...this.annotate?.(samples.times),
    });
  }

  #countConflicts({ times, values }: Samples, kept: Samples): void {
    for (let i = 0; i < times.length; i++) {
      if (!Object.is(values[i], kept.values[countBefore(kept.times, times[i])])) this.#conflicts++;
    }
  }

  #encodeTexts(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) {
      const text = Number.isNaN(values[i]) ? this.#texts.get(i) : String(values[i]);
      if (text !== undefined) values[i] = this.#codes.get(text) ?? this.#newCode(text);
    }
  }

  #newCode(text: string): number {
    if (this.#labels.length === LIMITS.textsPerTag) {
      // Numbers have taken over, so the file will be read again and these codes dropped.
      if (this.evidentKind === 'number') return NaN;
      const limit = LIMITS.textsPerTag.toLocaleString('en-US');
      throw new FileProblem(`${quoted(this.name)} has more different texts than the limit of ${limit}.`);
    }
    this.#codes.set(text, this.#labels.length);
    return this.#labels.push(text) - 1;
  }

  #makeRoom(): void {
    if (this.#length === BATCH_SAMPLES) return this.flush();
    const capacity = Math.min(BATCH_SAMPLES, this.#length * GROWTH);
    const [times, values] = [new Float64Array(capacity), new Float64Array(capacity)];
    const lines = new Uint32Array(capacity);
    lines.set(this.#lines);
    this.#lines = lines;
    times.set(this.#times);
    values.set(this.#values);
    this.#times = times;
    this.#values = values;
  }
}
