import { readFileSync } from 'node:fs';
import { FilterDiagnosis } from '../../../src-main/engines/filters/diagnostics/diagnose-filter.ts';
import { Estimation } from '../../../src-main/engines/filters/estimation.ts';
import { runRecord } from '../../../src-main/engines/filters/run-record.ts';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { filterSettings } from '../../../src-shared/estimators/settings.ts';
import { readTags, realData } from '../../support/real-data.ts';

export const casePath = (name) => realData('../cases', name);
export const caseText = (name) => readFileSync(casePath(`${name}.yaml`), 'utf8');
export const modelFrom = (file, track = []) =>
  compileModel(readModel(typeof file === 'string' ? file : JSON.stringify(file, null, 1)), track);

/** A case's rows for a model, and its other columns by name. */
export function caseRecord(model, path) {
  const tags = new Map(readTags(path).map((tag) => [tag.name, tag]));
  const times = Float64Array.from(new Set([...tags.values()].flatMap((tag) => [...tag.times]))).sort();
  const column = (name) => {
    const byTime = new Map(Array.from(tags.get(name).times, (time, i) => [time, tags.get(name).values[i]]));
    return times.map((time) => byTime.get(time) ?? NaN);
  };
  const table = (names) => {
    const columns = names.map(column);
    return new Float64Array(times.length * names.length).map(
      (_, at) => columns[at % names.length][Math.floor(at / names.length)],
    );
  };
  return {
    times,
    inputs: table(model.spec.inputs),
    measured: table(model.spec.outputs.map(({ name }) => name)),
    column,
  };
}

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
