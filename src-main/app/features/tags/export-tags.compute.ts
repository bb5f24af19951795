import type { Output } from '../../../../src-shared/api/outputs.ts';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Samples, TimeRange } from '../../../../src-shared/series/tags.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { csvText } from '../../../import/write-csv.ts';
import { writeTextFile } from '../../../import/write-file.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';

/** Of each tag at a time. */
const BLOCK_SAMPLES = 8192;

export function exportTags(
  { file, names, range }: { file: SourceFile; names: string[]; range: TimeRange },
  context: TaskContext,
): Output<'tags.export'> {
  return context.read(({ tags, samples }) => {
    const chosen = names.length > 0 ? [...new Set(names)].map((name) => tags.summary(name)) : tags.list();
    if (chosen.length === 0) throw new InputError('The database has no tags to export. Import a file first.');
    const stored = chosen.map(({ name }) => tags.get(name));
    const first = chosen.reduce((earliest, tag) => Math.min(earliest, tag.from), Infinity);
    const last = chosen.reduce((latest, tag) => Math.max(latest, tag.to), -Infinity);
    if (stored.every(({ id }) => samples.readFirst(id, range, 1).times.length === 0)) {
      const [from, to] = [first, last].map((time) => new Date(time).toISOString());
      throw new InputError(`No sample lies in that range. The tags run from ${from} to ${to}.`);
    }

    let count = 0;
    function* blocksOf(tagId: number): Generator<Samples, void> {
      for (let { from } = range; from <= range.to;) {
        const block = samples.readFirst(tagId, { from, to: range.to }, BLOCK_SAMPLES);
        if (block.times.length === 0) return;
        count += block.times.length;
        from = block.times[block.times.length - 1] + 1;
        yield block;
      }
    }
    const [from, to] = [Math.max(first, range.from), Math.min(last, range.to)];
    writeTextFile(
      file,
      csvText(
        stored.map((tag) => ({ ...tag, chunks: blocksOf(tag.id) })),
        (time) => context.report((time - from) / (to - from || 1), `Writing ${file.name}`),
      ),
    );
    return { tags: chosen.length, samples: count };
  });
}
