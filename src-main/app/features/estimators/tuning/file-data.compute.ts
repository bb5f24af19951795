import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import { InputError } from '../../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../../src-shared/display/format.ts';
import { sliceRows } from '../../../../engines/alignment/model-rows.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import { DEFAULT_FILTER } from '../../../../engines/tuning/default-filter.ts';
import { quoted } from '../../../../import/file-problem.ts';
import type { SourceFile } from '../../../../import/plant-export.ts';
import { readModelText } from '../../../../import/read-model-text.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { withFileRows, type WantedRows } from '../file-rows.ts';
import { calibrationColumns, NO_MODEL, splitExtras, type Tuning } from './tuning-data.ts';
import { tuningFilter } from './tuning-filter.ts';

/** Shared among the files. A smoother keeps several matrices for each row. */
const MOST_ROWS = 200_000;

interface FileTuning extends Pick<CheckedInput<'files.tune'>, 'options' | 'request' | 'seed' | 'settings'> {
  modelFile: SourceFile | undefined;
  dataFiles: SourceFile[];
  out: SourceFile;
}

export function gatherFileData(
  { modelFile, dataFiles, out, options, request, seed, settings: asked }: FileTuning,
  context: TaskContext,
): Tuning {
  checkFolderOf(out);
  const warnings: string[] = [];
  const limit = Math.ceil(MOST_ROWS / dataFiles.length);
  const readAll = (wanted: (file: SourceFile) => Pick<WantedRows, 'model' | 'extras'>): DataRecord[] =>
    dataFiles.map((file) => firstRows({ file, options, ...wanted(file) }, limit, warnings, context));

  if (request.method === 'identify') {
    const records = readAll(() => ({
      model: { spec: { inputs: request.inputs, outputs: [], states: [] } },
      extras: (columns) => request.outputs.map((name) => columns.required(name, 'output')),
    }));
    return {
      text: '',
      request,
      seed,
      settings: DEFAULT_FILTER,
      records,
      calibration: [],
      truth: [],
      warnings,
    };
  }

  if (!modelFile) throw new InputError(NO_MODEL);
  const text = readModelText(modelFile);
  const model = compileModel(readModel(text, modelFile.name));
  const { settings, warnings: shortfalls } = tuningFilter(model.spec, asked, request);
  const calibrated = calibrationColumns(request);
  const known = calibrated.length > 0 ? model.states.map(({ name }) => `true_${name}`) : [];
  const lacking = calibrated.map((): string[] => []);
  const runs = readAll((file) => ({
    model,
    extras(columns) {
      calibrated.forEach((name, i) => {
        if (columns.find(name)) return;
        lacking[i].push(
          `${file.name}: the calibration column ${quoted(name)} is not in the file, or has no values. ${columns.offer(name)}`,
        );
      });
      return [...calibrated, ...known].map((name) => columns.find(name));
    },
  })).map((read) => splitExtras(read, model.spec.outputs.length));
  const nowhere = lacking.find(({ length }) => length === dataFiles.length);
  if (nowhere) throw new InputError(nowhere[0]);
  return {
    ...{ text, request, seed, settings },
    records: runs.map(({ record }) => record),
    calibration: runs.map(({ extras }) => extras.slice(0, calibrated.length)),
    truth: runs.map(({ extras }) => extras.slice(calibrated.length)),
    warnings: [...warnings, ...shortfalls, ...lacking.flat()],
  };
}

/** Before the search, which may take minutes. */
function checkFolderOf({ path, name }: SourceFile): void {
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch {
    throw new InputError(
      `${name} cannot be written: its folder is missing or read-only. Choose another place.`,
    );
  }
}

function firstRows(wanted: WantedRows, limit: number, warnings: string[], context: TaskContext): DataRecord {
  const blocks: DataRecord[] = [];
  let rows = 0;
  const found = withFileRows(wanted, context, (source) =>
    source.read((block) => {
      context.report(0, `Reading ${wanted.file.name}`);
      // The reader reuses a block's times.
      if (rows < limit) blocks.push(sliceRows({ ...block, times: block.times.slice() }, 0, limit - rows));
      rows += block.times.length;
    }),
  );
  warnings.push(...found);
  if (rows > limit)
    warnings.push(`${wanted.file.name}: only the first ${formatCount(limit, 'row')} were used.`);
  const joined = (key: keyof DataRecord): Float64Array =>
    Float64Array.from(blocks.flatMap((block) => [...block[key]]));
  return { times: joined('times'), inputs: joined('inputs'), measured: joined('measured') };
}
