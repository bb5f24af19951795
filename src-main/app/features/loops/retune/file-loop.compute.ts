import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import { readListedTuning } from '../../../../../src-shared/loops/listed-tuning.ts';
import type { LoopRetune } from '../../../../../src-shared/loops/loop-retune.ts';
import { readLoopList } from '../../../../import/loops/read-loop-list.ts';
import type { SourceFile } from '../../../../import/plant-export.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { alignFileLoops, listedConfigs } from '../file-loops.ts';
import { seriesReader } from '../loop-signals.ts';
import { configsIn, readTags } from '../read-file-loops.compute.ts';
import { chooseLoop } from './choose-loop.ts';
import { searchHistory } from './search-history.ts';

type FileRetune = Omit<CheckedInput<'files.retune'>, 'fileId' | 'listFileId'> & {
  file: SourceFile;
  list: SourceFile | undefined;
};

/** The historian is not involved. */
export function retuneFileLoop(
  { file, list, options, loop: wanted, loopType, form, range }: FileRetune,
  context: TaskContext,
): LoopRetune {
  const rows = list && readLoopList(list);
  const { tags, warnings } = readTags(file, options, context);
  const plant =
    list && rows ? listedConfigs(tags, rows, list.name) : { configs: configsIn(file, tags), warnings: [] };
  const chosen = chooseLoop(plant.configs, wanted, file.name);
  // The area's flows show an evident shutdown, which then becomes the loop's running condition.
  const flows = plant.configs.filter(
    (other) => other !== chosen && other.area === chosen.area && other.type === 'flow',
  );
  const aligned = alignFileLoops(tags, [{ ...chosen, type: loopType ?? chosen.type }, ...flows]);
  const [{ config, record }] = aligned.loops;
  const { times } = seriesReader(tags).latest(config.tags.pv, Infinity);
  const retune = searchHistory(
    {
      loop: { ...config, pvUnit: record.pvUnit, opUnit: record.opUnit },
      plant: plant.configs,
      readerWithin: (part) => seriesReader(tags, part),
      available: { from: times[0] ?? 0, to: times.at(-1) ?? 0 },
      chosen: range,
      listed: readListedTuning(config, form),
    },
    context,
  );
  const ofReading = [
    ...warnings.map((text) => `${file.name}: ${text}`),
    ...plant.warnings,
    ...aligned.warnings,
  ];
  return { ...retune, warnings: [...retune.warnings, ...ofReading] };
}
