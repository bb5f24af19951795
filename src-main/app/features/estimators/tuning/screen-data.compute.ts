import { InputError } from '../../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../../src-shared/display/format.ts';
import { sliceRows } from '../../../../engines/alignment/model-rows.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import type { Run } from '../../../../engines/numerics/runs.ts';
import { indexes } from '../../../../engines/numerics/sequences.ts';
import { DEFAULT_FILTER } from '../../../../engines/tuning/default-filter.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { trialRows, type AskedTuning, type TrialRows } from './trial-rows.ts';
import { pickColumns, type Tuning } from './tuning-data.ts';
import { tuningFilter } from './tuning-filter.ts';

const TUNING_SHARE = 0.7;
const FEWEST_MEASURED_ROWS = 30;

export interface Trial extends Pick<TrialRows, 'record' | 'runs' | 'calibration'> {
  /** The record as the tuned model reads it. */
  tunedRecord: DataRecord;
  /** The first row that the tuning does not see. */
  split: number;
}

export function gatherScreenData(asked: AskedTuning, context: TaskContext): { tuning: Tuning; trial: Trial } {
  const { text = '', request } = asked;
  const { record, runs, calibration, truth, warnings } = trialRows(asked, context);
  const { settings, warnings: shortfalls } =
    request.method === 'identify'
      ? { settings: DEFAULT_FILTER, warnings: [] }
      : tuningFilter(readModel(text), asked.settings, request);
  const tunedRecord = identifiedColumns(asked, record);
  const split = splitOf(tunedRecord, runs);
  const tuned = runs
    .filter(({ from }) => from < split)
    .map(({ from, to }) => ({ from, to: Math.min(to, split) }));
  const earlier = (columns: Float64Array[]): Float64Array[][] =>
    tuned.map(({ from, to }) => columns.map((values) => values.slice(from, to)));
  return {
    tuning: {
      ...{ text, request, settings },
      seed: asked.settings.seed,
      records: tuned.map(({ from, to }) => sliceRows(tunedRecord, from, to)),
      calibration: earlier(calibration),
      truth: earlier(truth),
      warnings: [...warnings, ...shortfalls],
    },
    trial: { record, tunedRecord, runs, calibration, split },
  };
}

function identifiedColumns({ text, request }: AskedTuning, record: DataRecord): DataRecord {
  if (request.method !== 'identify' || text === undefined) return record;
  const { inputs, outputs } = readModel(text);
  const placesIn = (names: string[], wanted: string[]): number[] =>
    wanted.map((name) => {
      if (names.includes(name)) return names.indexOf(name);
      throw new InputError(`The model has no input or output "${name}". Choose among ${names.join(', ')}.`);
    });
  return pickColumns(
    record,
    placesIn(inputs, request.inputs),
    placesIn(
      outputs.map(({ name }) => name),
      request.outputs,
    ),
  );
}

/** By measured rows, since inputs may run on long after the last measurement. */
function splitOf({ times, measured }: DataRecord, runs: Run[]): number {
  const width = measured.length / times.length;
  const rows = runs
    .flatMap(({ from, to }) => indexes(from, to))
    .filter((row) => measured.subarray(row * width, (row + 1) * width).some(Number.isFinite));
  if (rows.length >= FEWEST_MEASURED_ROWS) return rows[Math.round(TUNING_SHARE * rows.length)];
  throw new InputError(
    `The data has ${formatCount(rows.length, 'row')} with a measurement. To tune on some and judge on the rest takes at least ${FEWEST_MEASURED_ROWS}. Choose a longer range.`,
  );
}
