import { Z_95 } from '../../../../../src-shared/display/consistency.ts';
import type { FilterVerdict } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { PredictedOutput } from '../../../../../src-shared/estimators/progress.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { forEachRow } from '../../../../engines/alignment/model-rows.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import type { DataRecord, Model } from '../../../../engines/models/model.ts';
import type { Checkpoint } from '../../../../historian/estimators/checkpoint-store.ts';
import { isCheckpointKept } from './checkpoint-spacing.ts';
import { InnovationWindow } from './innovation-window.ts';

/** A long batch is also judged along its last rows, so that a condition need not wait for the next batch. */
const [JUDGED_EVERY_ROWS, JUDGED_LAST_ROWS] = [32, 512];

export interface FilteredSlice {
  /** The base, those to keep after it, and last the one of the latest row. */
  checkpoints: Checkpoint[];
  times: Float64Array;
  /** Each state's estimate and the two ends of its confidence interval. The row of a divergence is bad, and is the last. */
  columns: Float64Array[];
  /** At the last row, if there was one. */
  predicted?: PredictedOutput[];
  window: InnovationWindow;
  verdicts: { time: number; verdict: FilterVerdict }[];
}

const predictedBy = ({ expected: { mean, covariance } }: Estimation): PredictedOutput[] =>
  Array.from(mean, (value, i) => {
    const reach = Z_95 * Math.sqrt(Math.max(0, covariance[i * mean.length + i]));
    return { value, lower: value - reach, upper: value + reach };
  });

/** Carries on from `base` over the rows that follow it. */
export function filterSlice(
  model: Model,
  settings: FilterSettings,
  { base, record, judgeAfter }: { base: Checkpoint; record: DataRecord; judgeAfter: number },
  report: (fraction: number) => void,
): FilteredSlice {
  const estimation = new Estimation(model, settings, {});
  if (base.filter.length > 0) estimation.restore(base.filter);
  const window = new InnovationWindow(
    model.spec.outputs.map(({ name }) => name),
    base.innovations,
  );
  const count = record.times.length;
  const columns = Array.from({ length: 3 * model.states.length }, () => new Float64Array(count).fill(NaN));
  const checkpoints = [base];
  const verdicts: FilteredSlice['verdicts'] = [];
  let done = 0;
  forEachRow(record, (time, inputs, measured, row) => {
    if (estimation.divergence) return;
    if (row % 16 === 0) report(row / count);
    const rowCount = base.rowCount + ++done;
    if (!estimation.step(time, inputs, measured)) {
      const [{ divergence }, none] = [estimation, new Float64Array()];
      checkpoints.push({
        rowCount,
        time,
        divergence,
        estimate: none,
        innovations: window.save(),
        filter: none,
      });
      return;
    }
    const { mean, deviations } = estimation;
    window.add(estimation.innovation);
    for (let i = 0; i < mean.length; i++) {
      columns[3 * i][row] = mean[i];
      columns[3 * i + 1][row] = Math.max(model.lower[i], mean[i] - Z_95 * deviations[i]);
      columns[3 * i + 2][row] = Math.min(model.upper[i], mean[i] + Z_95 * deviations[i]);
    }
    if (isCheckpointKept(rowCount, base.rowCount + count)) {
      const [estimate, filter] = [Float64Array.of(...mean, ...deviations), estimation.save()];
      checkpoints.push({ rowCount, time, divergence: null, estimate, innovations: window.save(), filter });
    }
    if (time > judgeAfter && rowCount % JUDGED_EVERY_ROWS === 0 && count - done < JUDGED_LAST_ROWS)
      verdicts.push({ time, verdict: window.diagnose(null).verdict });
  });
  const times = record.times.slice(0, done);
  return {
    checkpoints,
    times,
    columns: columns.map((values) => values.slice(0, done)),
    predicted: done > 0 && !estimation.divergence ? predictedBy(estimation) : undefined,
    window,
    verdicts,
  };
}
