import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../../../src-shared/api/methods/fields.ts';
import type { LoopConfig } from '../../../../src-shared/loops/loop-config.ts';
import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import { concatSamples, inTimeOrder } from '../../../../src-shared/series/samples.ts';
import type { NamedSeries } from '../../../../src-shared/series/tags.ts';
import { readLoopList } from '../../../import/loops/read-loop-list.ts';
import { PlantExport, type SourceFile } from '../../../import/plant-export.ts';
import { readSeries } from '../../../import/read-series.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { alignFileLoops, foundConfigs, listedConfigs, type FileLoop } from './file-loops.ts';

interface Reading {
  options: ReadOptions;
  loopType?: LoopType;
}

export function readTags(
  file: SourceFile,
  options: ReadOptions,
  context: TaskContext,
): { tags: NamedSeries[]; warnings: string[] } {
  return PlantExport.use(file, options, (source) =>
    readSeries(source, (fraction) => context.report(fraction, `Reading ${file.name}`)),
  );
}

/** The loops that a file's names show. It must have one. */
export function configsIn(file: SourceFile, tags: NamedSeries[]): LoopConfig[] {
  const configs = foundConfigs(tags);
  if (configs.length > 0) return configs;
  throw new InputError(
    `${file.name}: no control loop was found. A loop needs numeric columns named pv and op, or such as FIC101.PV and FIC101.OP. For other names, give a loop list.`,
  );
}

/** The loops of a file, ready to diagnose. The historian is not involved. */
export function readFileLoops(
  { file, options, loopType }: Reading & { file: SourceFile },
  context: TaskContext,
): { loops: FileLoop[]; warnings: string[] } {
  const { tags, warnings } = readTags(file, options, context);
  const aligned = alignFileLoops(tags, configsIn(file, tags), loopType);
  return { loops: aligned.loops, warnings: [...warnings, ...aligned.warnings] };
}

/** One tag's samples from several files. Where only some hold text, as in an outage, the numbers count. */
function joinSeries(all: NamedSeries[]): NamedSeries {
  if (all.length === 1) return all[0];
  const isText = all.every(({ labels }) => labels);
  const labels = isText ? [...new Set(all.flatMap((part) => part.labels ?? []))] : null;
  const parts = all.map(({ times, values, labels: own }) => ({
    times,
    values: own ? values.map((code) => (labels && code in own ? labels.indexOf(own[code]) : NaN)) : values,
  }));
  return { ...all[0], labels, ...inTimeOrder(concatSamples(parts)) };
}

/** The same for a loop list. A loop's tags, and those of its conditions, may lie in any of the files. */
export function readListedLoops(
  { files, list, options, loopType }: Reading & { files: SourceFile[]; list: SourceFile },
  context: TaskContext,
): { loops: (FileLoop & { file: string; warnings: string[] })[]; warnings: string[] } {
  const rows = readLoopList(list);
  const read = files.map((file) => ({ file: file.name, ...readTags(file, options, context) }));
  const tags = [
    ...Map.groupBy(
      read.flatMap((part) => part.tags),
      ({ name }) => name,
    ).values(),
  ].map(joinSeries);
  const listed = listedConfigs(tags, rows, list.name);
  const { loops, warnings } = alignFileLoops(tags, listed.configs, loopType);
  const homes = new Map(read.flatMap(({ file, tags: own }) => own.map(({ name }) => [name, file])));
  return {
    loops: loops.map((loop) => ({
      ...loop,
      file: homes.get(loop.config.tags.pv) ?? files[0].name,
      warnings: [],
    })),
    warnings: [
      ...read.flatMap((part) => part.warnings.map((warning) => `${part.file}: ${warning}`)),
      ...listed.warnings,
      ...warnings,
    ],
  };
}
