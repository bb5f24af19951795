import type { Diagnostics } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { forEachRow } from '../../../../engines/alignment/model-rows.ts';
import { FilterDiagnosis } from '../../../../engines/filters/diagnostics/diagnose-filter.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import { difference } from '../../../../engines/models/angles.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { expressionValues } from './expression-values.ts';

export interface HoldoutRows {
  record: DataRecord;
  split: number;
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

/** The filter runs from the first row, and only those from `split` on count. */
export function scoreHoldout(
  spec: ModelSpec,
  settings: FilterSettings,
  rows: HoldoutRows,
  context: TaskContext,
): HoldoutScore {
  const { record, split, expressions, calibration } = rows;
  const estimation = new Estimation(compileModel(spec, settings.track), settings);
  const diagnosis = new FilterDiagnosis(spec.outputs.map(({ name }) => name));
  const evaluate = expressionValues(spec, expressions);
  const [outputs, preferred] = [spec.outputs, expressions].map((list) => list.map(() => new MeanSquare()));
  forEachRow(record, (time, inputs, measured, row) => {
    if (row % 16 === 0) context.report(row / record.times.length, 'Validating on the held-out rows');
    if (!estimation.step(time, inputs, measured) || row < split) return;
    diagnosis.add(estimation.innovation);
    outputs.forEach((errors, i) =>
      errors.add(difference(measured[i], estimation.predicted[i], spec.outputs[i].period)),
    );
    evaluate(estimation.mean, inputs).forEach((value, i) => preferred[i].add(calibration[i][row] - value));
  });
  const diagnostics = diagnosis.result(estimation.divergence);
  const hasBrokenDown = estimation.divergence !== null;
  const ungated =
    settings.gate === undefined
      ? diagnostics
      : scoreHoldout(spec, { ...settings, gate: undefined }, rows, context);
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
