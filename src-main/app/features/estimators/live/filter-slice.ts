import { Z_95 } from '../../../../../src-shared/display/consistency.ts';
import type { FilterVerdict } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { forEachRow } from '../../../../engines/alignment/model-rows.ts';
import type { DataRecord, Model } from '../../../../engines/models/model.ts';
import type { Run } from '../../../../engines/numerics/runs.ts';
import type { Checkpoint } from '../../../../historian/estimators/checkpoint-store.ts';
import { isCheckpointKept } from './checkpoint-spacing.ts';
import { IDLE_VERDICT, LiveFilter, NOT_STARTED } from './live-filter.ts';

/** A long batch is also judged along its last rows, so that a condition need not wait for the next batch. */
const [JUDGED_EVERY_ROWS, JUDGED_LAST_ROWS] = [32, 512];

interface Slice {
  base: Checkpoint;
  record: DataRecord;
  /** The rows in which the plant runs. Null with no running condition, when a divergence ends the slice. */
  runs: Run[] | null;
  judgeAfter: number;
  /** What a verdict calls each output's meter. */
  meterNames: string[];
}

export interface FilteredSlice {
  /** The base, those to keep after it, and last the one of the latest row. */
  checkpoints: Checkpoint[];
  times: Float64Array;
  /** Each state's and then each output's value, with the two ends of its interval. Bad where there is no estimate. */
  columns: Float64Array[];
  /** At the latest row. Null while the plant is not running. */
  filter: LiveFilter | null;
  verdicts: { time: number; verdict: FilterVerdict }[];
}

const isIdleAt = ({ rowCount, divergence, estimate }: Checkpoint): boolean =>
  rowCount > 0 && !divergence && estimate.length === 0;

/** Carries on from `base` over the rows that follow it. After each stop of the plant a new filter starts. */
export function filterSlice(
  model: Model,
  settings: FilterSettings,
  { base, record, runs, judgeAfter, meterNames }: Slice,
  report: (fraction: number) => void,
): FilteredSlice {
  const count = record.times.length;
  const [size, outputs] = [model.states.length, model.spec.outputs.length];
  const isRunning = new Uint8Array(count);
  for (const { from, to } of runs ?? [{ from: 0, to: count }]) isRunning.fill(1, from, to);
  const columns = Array.from({ length: 3 * (size + outputs) }, () => new Float64Array(count).fill(NaN));
  const write = (i: number, row: number, value: number, deviation: number): void => {
    columns[3 * i][row] = value;
    columns[3 * i + 1][row] = Math.max(model.lower[i] ?? -Infinity, value - Z_95 * deviation);
    columns[3 * i + 2][row] = Math.min(model.upper[i] ?? Infinity, value + Z_95 * deviation);
  };
  const checkpoints = [base];
  let verdicts: FilteredSlice['verdicts'] = [];
  let filter = isIdleAt(base) ? null : new LiveFilter(model, settings, meterNames, base);
  let done = 0;
  forEachRow(record, (time, inputs, measured, row) => {
    if (!runs && filter?.divergence) return;
    if (row % 16 === 0) report(row / count);
    const rowCount = base.rowCount + ++done;
    if (!isRunning[row]) {
      // What was wrong on the way to a stop ends with it, and so raises nothing.
      if (filter && time > judgeAfter) verdicts = [{ time, verdict: IDLE_VERDICT }];
      filter = null;
    } else if (
      (filter ??= new LiveFilter(model, settings, meterNames, NOT_STARTED)).step(time, inputs, measured)
    ) {
      const { mean, deviations, predicted } = filter.estimation;
      for (let i = 0; i < size; i++) write(i, row, mean[i], deviations[i]);
      for (let i = 0; i < outputs; i++) write(size + i, row, predicted[i], filter.outputDeviation(i));
      if (time > judgeAfter && rowCount % JUDGED_EVERY_ROWS === 0 && count - done < JUDGED_LAST_ROWS)
        verdicts.push({ time, verdict: filter.verdict() });
    }
    if (isCheckpointKept(rowCount, base.rowCount + count) || (!runs && filter?.divergence))
      checkpoints.push({ rowCount, time, ...(filter?.save() ?? NOT_STARTED) });
  });
  const times = record.times.slice(0, done);
  return { checkpoints, times, columns: columns.map((values) => values.slice(0, done)), filter, verdicts };
}
