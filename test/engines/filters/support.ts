import { readFileSync } from 'node:fs';
import { FilterDiagnosis } from '../../../src-main/engines/filters/diagnostics/diagnose-filter.ts';
import { Estimation } from '../../../src-main/engines/filters/estimation.ts';
import { runRecord } from '../../../src-main/engines/filters/run-record.ts';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { filterSettings } from '../../../src-shared/estimators/settings.ts';
import { casePath } from '../../../bench/cases.ts';

export { casePath, caseRecord } from '../../../bench/cases.ts';
export const caseText = (name) => readFileSync(casePath(`${name}.yaml`), 'utf8');
export const modelFrom = (file, track = []) =>
  compileModel(readModel(typeof file === 'string' ? file : JSON.stringify(file, null, 1)), track);

/** Everything that a run gives, as a row per row. */
export function estimate(model, record, settings = {}, options = {}) {
  const estimation = new Estimation(model, filterSettings.parse(settings), options);
  const diagnosis = new FilterDiagnosis(model.spec.outputs.map(({ name }) => name));
  const [means, deviations, predicted] = [[], [], []];
  const logLikelihood = runRecord(model, estimation, record, () => {
    means.push([...estimation.mean]);
    deviations.push([...estimation.deviations]);
    predicted.push([...estimation.predicted]);
    diagnosis.add(estimation.innovation);
  });
  return {
    estimation,
    means,
    deviations,
    predicted,
    logLikelihood,
    diagnostics: diagnosis.result(estimation.divergence),
  };
}

export const largestDifference = (a, b) => {
  const [left, right] = [a, b].map((values) => [...values].flat());
  return left.length === right.length
    ? left.reduce((most, value, i) => Math.max(most, Math.abs(value - right[i])), 0)
    : NaN;
};

export const rmsDifference = (a, b) => {
  const [left, right] = [a, b].map((values) => [...values].flat());
  return Math.sqrt(left.reduce((total, value, i) => total + (value - right[i]) ** 2, 0) / left.length);
};
