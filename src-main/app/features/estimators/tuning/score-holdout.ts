import type { Diagnostics, Divergence } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { forEachRow, sliceRows } from '../../../../engines/alignment/model-rows.ts';
import { isRankDeficient } from '../../../../engines/filters/create-filter.ts';
import { FilterDiagnosis } from '../../../../engines/filters/diagnostics/diagnose-filter.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import { difference } from '../../../../engines/models/angles.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import type { Run } from '../../../../engines/numerics/runs.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { expressionValues } from './expression-values.ts';
import { withoutOutliers } from './outliers.ts';

export interface HoldoutRows {
  record: DataRecord;
  runs: Run[];
  split: number;
  /** Places in `measured` that the log-likelihood leaves out. */
  outliers: number[];
  /** Each with its column of calibration values. */
  expressions: string[];
  calibration: Float64Array[];
}

export interface HoldoutScore {
  diagnostics: Diagnostics;
  hasBrokenDown: boolean;
  /** With no gate, since a filter would gain by refusing measurements. */
  logLikelihood: number;
  /** Mean squared errors of each output's prediction and each expression's estimate. Null without a value to judge by. */
  outputs: (number | null)[];
  preferred: (number | null)[];
}

class MeanSquare {
  #count = 0;
  #sum = 0;

  add(error: number): void {
    if (!Number.isFinite(error)) return;
    this.#count++;
    this.#sum += error * error;
  }

  get value(): number | null {
    return Number.isFinite(this.#sum / this.#count) ? this.#sum / this.#count : null;
  }
}

/** The filter goes through every run, and only the rows from `split` on count. */
export function scoreHoldout(
  spec: ModelSpec,
  settings: FilterSettings,
  rows: HoldoutRows,
  context: TaskContext,
): HoldoutScore {
  const { record, runs, split, outliers, expressions, calibration } = rows;
  const model = compileModel(spec, settings.track);
  const diagnosis = new FilterDiagnosis(
    spec.outputs.map(({ name }) => name),
    isRankDeficient(model, settings),
  );
  const evaluate = expressionValues(spec, expressions, settings.track);
  const [outputs, preferred] = [spec.outputs, expressions].map((list) => list.map(() => new MeanSquare()));
  let divergence: Divergence | null = null;
  for (const { from, to } of runs.filter((run) => run.to > split)) {
    const estimation = new Estimation(model, settings);
    forEachRow(sliceRows(record, from, to), (time, inputs, measured, at) => {
      const row = from + at;
      if (at % 16 === 0) context.report(row / record.times.length, 'Validating on the held-out rows');
      if (!estimation.step(time, inputs, measured) || row < split) return;
      diagnosis.add(estimation.innovation);
      outputs.forEach((errors, i) =>
        errors.add(difference(measured[i], estimation.predicted[i], spec.outputs[i].period)),
      );
      evaluate(estimation.mean, inputs).forEach((value, i) => preferred[i].add(calibration[i][row] - value));
    });
    divergence ??= estimation.divergence;
  }
  const diagnostics = diagnosis.result(divergence);
  const hasBrokenDown = divergence !== null;
  const ungated =
    settings.gate === undefined
      ? diagnostics
      : scoreHoldout(
          spec,
          { ...settings, gate: undefined },
          { ...rows, record: withoutOutliers(record, outliers) },
          context,
        );
  const values = (list: MeanSquare[]): (number | null)[] =>
    list.map(({ value }) => (hasBrokenDown ? null : value));
  return {
    diagnostics,
    hasBrokenDown,
    logLikelihood: ungated.logLikelihood,
    outputs: values(outputs),
    preferred: values(preferred),
  };
}
