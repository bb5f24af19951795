import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import { forEachRow } from '../../../engines/alignment/model-rows.ts';
import { FilterDiagnosis } from '../../../engines/filters/diagnostics/diagnose-filter.ts';
import { MeterCheck } from '../../../engines/filters/diagnostics/meters/meter-check.ts';
import { Estimation } from '../../../engines/filters/estimation.ts';
import { compileModel } from '../../../engines/models/compile-model.ts';
import { writeNumberTable } from '../../../import/number-table.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { plainHeader } from '../../../import/write-csv.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { withFileRows } from './file-rows.ts';
import { readModelFile } from './model-files.compute.ts';

const ROWS_BETWEEN_REPORTS = 16;

type FileEstimation = Record<'modelFile' | 'file' | 'out', SourceFile> &
  Pick<CheckedInput<'files.estimate'>, 'options' | 'settings' | 'smooth' | 'horizon'>;

export function estimateFile(
  { modelFile, file, out, options, settings, smooth, horizon }: FileEstimation,
  context: TaskContext,
): Output<'files.estimate'> {
  const model = compileModel(readModelFile(modelFile), settings.track);
  const outputNames = model.spec.outputs.map(({ name }) => name);
  const names = [
    ...model.states.flatMap(({ name }) => [name, `${name}.sd`]),
    ...outputNames.map((name) => `${name}.predicted`),
  ];
  const size = model.states.length;
  const cells = new Float64Array(names.length);
  const setStates = (means: Float64Array, deviations: Float64Array, from: number): void => {
    for (let i = 0; i < size; i++) {
      cells[2 * i] = means[from + i];
      cells[2 * i + 1] = deviations[from + i];
    }
  };

  return withFileRows({ file, options, model }, context, (source) => {
    const estimation = new Estimation(model, settings, { horizon, smooth });
    const diagnosis = new FilterDiagnosis(outputNames, estimation.isRankDeficient);
    const meters = new MeterCheck(model);
    // A smoother's states are known only after the last row, so the rest of each row waits here.
    const waiting = { times: [] as number[], predicted: [] as number[] };
    let [rows, warnings] = [0, [] as string[]];
    writeNumberTable(out, { header: plainHeader(names), order: source.order }, (addRow) => {
      warnings = source.read((block) =>
        forEachRow(block, (time, inputs, measured) => {
          if (rows++ % ROWS_BETWEEN_REPORTS === 0) source.report();
          if (!estimation.divergence && estimation.step(time, inputs, measured)) {
            diagnosis.add(estimation.innovation);
            meters.add(time, inputs, measured, estimation.mean);
            setStates(estimation.mean, estimation.deviations, 0);
            cells.set(estimation.predicted, 2 * size);
          } else cells.fill(NaN);
          if (!smooth) return addRow(time, cells);
          waiting.times.push(time);
          waiting.predicted.push(...cells.subarray(2 * size));
        }),
      );
      if (!smooth) return;
      const smoothed = estimation.smoothed((fraction) => context.report(fraction, 'Smoothing'));
      diagnosis.addSmoothing(smoothed);
      waiting.times.forEach((time, row) => {
        setStates(smoothed.means, smoothed.deviations, row * size);
        cells.set(
          waiting.predicted.slice(row * outputNames.length, (row + 1) * outputNames.length),
          2 * size,
        );
        addRow(time, cells);
      });
    });
    const { kind: filter, divergence } = estimation;
    return {
      rows,
      filter,
      diagnostics: diagnosis.result(divergence, meters.overall()),
      divergence,
      warnings,
    };
  });
}
