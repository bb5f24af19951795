import type { InspectedTag, Inspection } from '../../../../src-shared/sources/imports.ts';
import { toSampleValue } from '../../../../src-shared/series/samples.ts';
import type { NamedSeries } from '../../../../src-shared/series/tags.ts';
import { findLoops } from '../../../import/loops/find-loops.ts';
import { PlantExport } from '../../../import/plant-export.ts';
import { TimeSet } from '../../../import/series/time-set.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { Consequences } from './consequences/consequences.ts';
import type { FileToRead } from './import-file.write.ts';

interface Tally {
  tag: InspectedTag;
  times: TimeSet;
}

/** Keeps only each tag's first samples, so a preview of any file takes little memory. */
export function inspectFile(
  { file, options, samples, recall, compare }: FileToRead & { samples: number; compare?: boolean },
  context: TaskContext,
): Inspection {
  return PlantExport.use(
    file,
    options,
    (source) => {
      const tallies = new Map<string, Tally>();
      const report = (fraction: number): void => context.report(fraction, `Reading ${file.name}`);
      const consequences = compare ? new Consequences(context) : undefined;
      const warnings = source.read((batch) => {
        addBatch(tallies, batch, samples);
        consequences?.add(batch);
      }, report);
      const tags = source.inFileOrder(tallies).map(({ tag, times }) => ({
        ...tag,
        count: times.size,
        samples: [...new Map(tag.samples)].sort(([a], [b]) => a - b).slice(0, samples),
      }));
      return {
        file: file.name,
        layout: source.layout,
        options: source.options,
        recognised: source.recognised,
        tags,
        loops: findLoops(tags),
        warnings,
        question: source.question,
        consequences: consequences?.describe(source.fingerprint(() => report(1))),
      };
    },
    recall ? (layout) => context.read(({ choices }) => choices.recall(layout)) : undefined,
  );
}

function addBatch(
  tallies: Map<string, Tally>,
  { name, unit, labels, times, values }: NamedSeries,
  limit: number,
): void {
  const tally = tallies.get(name) ?? {
    tag: { name, unit, kind: 'number', count: 0, from: Infinity, to: -Infinity, samples: [] },
    times: new TimeSet(),
  };
  tallies.set(name, tally);
  const { tag } = tally;
  if (labels) tag.kind = 'text';
  tag.from = Math.min(tag.from, times[0]);
  tag.to = Math.max(tag.to, times[times.length - 1]);
  tally.times.add(times);
  for (let i = 0; i < Math.min(limit, times.length); i++)
    tag.samples.push([times[i], toSampleValue(values[i], labels)]);
}
