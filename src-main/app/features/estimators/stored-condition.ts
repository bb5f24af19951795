import { InputError } from '../../../../src-shared/api/errors.ts';
import { tagsIn } from '../../../../src-shared/series/tag-references.ts';
import { kindsOf } from '../../../../src-shared/series/tags.ts';
import { alignRows } from '../../../engines/alignment/model-rows.ts';
import { checkRunningCondition, evaluateOnColumns } from '../../../engines/expressions/tag-expression.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredTag } from '../../../historian/tags/tag-store.ts';

/** A running condition on the historian's tags. Each holds its last good value, as an input does, so a replay is exact. */
export class StoredCondition {
  readonly tags: StoredTag[];
  readonly #historian: Historian;
  readonly #text: string;

  constructor(historian: Historian, text: string) {
    [this.#historian, this.#text] = [historian, text];
    const names = tagsIn(text);
    this.tags = names.map((name) => {
      const tag = historian.tags.findByAnyName(name);
      if (tag && historian.samples.hasGoodValue(tag.id)) return tag;
      throw new InputError(
        `The running condition names "${name}", which ${tag ? 'has only bad values' : 'is not stored'}. Import that tag, or change the condition.`,
      );
    });
    checkRunningCondition(text, kindsOf(names.map((name, i) => ({ ...this.tags[i], name }))));
  }

  /** 0 where it is false. */
  valuesAt(times: Float64Array): Float64Array {
    if (times.length === 0) return times;
    const { samples } = this.#historian;
    const range = { from: times[0], to: times[times.length - 1] };
    const columns = new Map(
      tagsIn(this.#text).map((name, i) => {
        const { id, labels } = this.tags[i];
        const signal = { ...samples.read(id, range), before: samples.heldAt(id, range.from)?.value ?? NaN };
        return [name, { labels, values: alignRows(times, { inputs: [signal], outputs: [] }).inputs }];
      }),
    );
    return evaluateOnColumns(this.#text, (name) => columns.get(name), times.length);
  }
}
