import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Binding, EstimatorConfiguration } from '../../../../src-shared/estimators/estimation.ts';
import type { ModelSpec } from '../../../../src-shared/estimators/model.ts';
import { ALL_TIME, type Samples, type TimeRange } from '../../../../src-shared/series/tags.ts';
import {
  alignRows,
  lateInputWarning,
  NO_SAMPLES,
  unionOfTimes,
} from '../../../engines/alignment/model-rows.ts';
import type { DataRecord } from '../../../engines/models/model.ts';
import { runsWhere, type Run } from '../../../engines/numerics/runs.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredTag } from '../../../historian/tags/tag-store.ts';
import { StoredCondition } from './stored-condition.ts';

/** What ties a model to the plant. */
export type Wiring = Pick<EstimatorConfiguration, 'bindings' | 'runsWhen'>;

const bindingOf = (bindings: Binding[], name: string): Binding | undefined =>
  bindings.find((binding) => binding.name === name);

/** The tag, or else the constant, of each input. */
export function inputSources(names: string[], bindings: Binding[]): (string | number)[] {
  return names.map((name) => {
    const { tag, constant } = bindingOf(bindings, name) ?? {};
    const source = tag ?? constant;
    if (source === undefined) throw new InputError(`The input "${name}" needs a tag or a constant value.`);
    return source;
  });
}

/** A model's inputs and outputs as the historian has them. */
export class BoundTags {
  readonly inputs: (StoredTag | number)[];
  /** Undefined for one that is never measured. */
  readonly outputs: (StoredTag | undefined)[];
  /** Each of their tags, and of the running condition's, once. */
  readonly tags: StoredTag[];
  readonly warnings: string[];
  readonly #historian: Historian;
  readonly #condition: StoredCondition | undefined;

  constructor(historian: Historian, inputs: string[], outputs: string[], { bindings, runsWhen }: Wiring) {
    this.#historian = historian;
    this.#condition = runsWhen === undefined ? undefined : new StoredCondition(historian, runsWhen);
    this.inputs = inputSources(inputs, bindings).map((source) =>
      typeof source === 'number' ? source : this.#inputTag(source),
    );
    const outputTags = outputs.map((name) => bindingOf(bindings, name)?.tag ?? null);
    this.outputs = outputTags.map((tag) => (tag === null ? undefined : this.#numericTag(tag)));
    const missing = outputTags.filter((tag, i) => tag !== null && !this.outputs[i]);
    if (outputs.length > 0 && !this.outputs.some(Boolean)) {
      throw new InputError(
        missing.length > 0
          ? `Nothing is measured, since "${missing[0]}" is not stored. Import that tag, or choose another.`
          : 'Nothing is measured. Choose a tag for at least one output.',
      );
    }
    this.warnings = missing.map((tag) => `"${tag}" is not stored, so its output is not measured.`);
    const all = this.#sources.filter((source) => typeof source === 'object');
    this.tags = [...new Map(all.map((tag) => [tag.id, tag])).values()];
  }

  static of(historian: Historian, { inputs, outputs }: ModelSpec, wiring: Wiring): BoundTags {
    const outputNames = outputs.map(({ name }) => name);
    return new BoundTags(historian, inputs, outputNames, wiring);
  }

  /** Of each input and output, and then the condition's. Null for one without a tag. */
  get tagIds(): (number | null)[] {
    return this.#sources.map((tag) => (typeof tag === 'object' ? tag.id : null));
  }

  get newest(): number {
    return Math.max(...this.tags.map(({ name }) => this.#historian.tags.summary(name).to));
  }

  /** Up to `limit` rows from one end of the range: one at each time at which any of the tags has a sample. */
  rows(range: TimeRange, limit: number, end: 'first' | 'latest'): DataRecord {
    const { samples } = this.#historian;
    const read = (id: number): Samples =>
      end === 'first' ? samples.readFirst(id, range, limit) : samples.readLatest(id, range, limit);
    const found = new Map(this.tags.map(({ id }) => [id, read(id)]));
    const all = unionOfTimes([...found.values()].map(({ times }) => times));
    return this.#align(end === 'first' ? all.slice(0, limit) : all.slice(-limit), (id) => found.get(id));
  }

  /** The latest `limit` rows of a range, to try a model on. `cut` is the warning that there are more. */
  trialRows(
    range: TimeRange | undefined,
    limit: number,
    cut: string,
  ): { record: DataRecord; runs: Run[]; warnings: string[] } {
    const record = this.rows(range ?? ALL_TIME, limit, 'latest');
    const { times } = record;
    if (times.length === 0) throw new InputError('The tags have no samples in that range. Choose another.');
    const runs = this.runsIn(times);
    if (runs.length === 0)
      throw new InputError(
        'The running condition is false all through that range. Choose another, or change the condition.',
      );
    const late = this.inputsAfter(times[0]).map(({ name }) => lateInputWarning(name));
    return { record, runs, warnings: [...this.warnings, ...(times.length === limit ? [cut] : []), ...late] };
  }

  rowsAt(times: Float64Array): DataRecord {
    const range = { from: times[0], to: times[times.length - 1] };
    return this.#align(times, (id) => this.#historian.samples.read(id, range));
  }

  /** The stretches of these rows in which the plant runs. */
  runsIn(times: Float64Array): Run[] {
    const values = this.#condition?.valuesAt(times);
    return runsWhere(times.length, (row) => values?.[row] !== 0);
  }

  /** The inputs, and the condition's tags, that have had no good value by this time. */
  inputsAfter(time: number): StoredTag[] {
    const { samples } = this.#historian;
    const tags = [...this.inputs, ...(this.#condition?.tags ?? [])].filter(
      (source) => typeof source === 'object',
    );
    return tags.filter(({ id }) => (samples.heldAt(id, time)?.time ?? Infinity) > time);
  }

  get #sources(): (StoredTag | number | undefined)[] {
    return [...this.inputs, ...this.outputs, ...(this.#condition?.tags ?? [])];
  }

  #align(times: Float64Array, samplesOf: (tagId: number) => Samples | undefined): DataRecord {
    const held = (id: number): number => this.#historian.samples.heldAt(id, times[0] ?? 0)?.value ?? NaN;
    return alignRows(times, {
      inputs: this.inputs.map((source) =>
        typeof source === 'number'
          ? { ...NO_SAMPLES, before: source }
          : { ...(samplesOf(source.id) ?? NO_SAMPLES), before: held(source.id) },
      ),
      outputs: this.outputs.map((tag) => (tag && samplesOf(tag.id)) ?? NO_SAMPLES),
    });
  }

  #numericTag(name: string): StoredTag | undefined {
    const tag = this.#historian.tags.findByAnyName(name);
    if (tag?.labels) throw new InputError(`"${name}" holds text, not numbers. Choose another tag.`);
    return tag;
  }

  #inputTag(name: string): StoredTag {
    const tag = this.#numericTag(name);
    if (!tag) throw new InputError(`The input "${name}" is not stored. Import that tag, or choose another.`);
    if (!this.#historian.samples.hasGoodValue(tag.id))
      throw new InputError(`The input "${name}" has only bad values. Choose another tag, or a constant.`);
    return tag;
  }
}
