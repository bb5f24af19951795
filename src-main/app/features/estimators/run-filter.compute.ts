import type { Divergence } from '../../../../src-shared/estimators/diagnostics.ts';
import type { EstimationReport } from '../../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../../src-shared/estimators/filter-kinds.ts';
import type { FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import { forEachRow, sliceRows } from '../../../engines/alignment/model-rows.ts';
import { filterKindFor, isRankDeficient } from '../../../engines/filters/create-filter.ts';
import { FilterDiagnosis } from '../../../engines/filters/diagnostics/diagnose-filter.ts';
import { MeterCheck } from '../../../engines/filters/diagnostics/meters/meter-check.ts';
import { observabilityOf } from '../../../engines/filters/diagnostics/observability.ts';
import { Estimation } from '../../../engines/filters/estimation.ts';
import { difference, statePeriods, wrapped } from '../../../engines/models/angles.ts';
import { compileModel } from '../../../engines/models/compile-model.ts';
import { readModel } from '../../../engines/models/file/read-model.ts';
import type { DataRecord, Model } from '../../../engines/models/model.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { drawnColumn, drawnRows } from './drawing.ts';
import type { TrialData } from './trial-data.compute.ts';

export const OBSERVABILITY_ROWS = 500;

interface FilterRun extends TrialData {
  text: string;
  settings: FilterSettings;
  smooth: boolean;
}

export function runFilter(
  { text, settings, smooth, record, runs, truth, warnings }: FilterRun,
  context: TaskContext,
): EstimationReport {
  const model = compileModel(readModel(text), settings.track);
  const { outputs } = model.spec;
  const filter = filterKindFor(model, settings);
  const meters = new MeterCheck(model);
  const diagnosis = new FilterDiagnosis(
    outputs.map(({ name }) => name),
    isRankDeficient(model, settings),
  );
  const [count, size] = [record.times.length, model.states.length];
  const blank = (width: number): Float64Array => new Float64Array(count * width).fill(NaN);
  const [means, deviations, predicted] = [blank(size), blank(size), blank(outputs.length)];
  const message = `Running the ${FILTER_NAMES[filter]} filter`;
  const share = smooth ? 0.5 : 1;
  let divergence: Divergence | null = null;
  for (const { from, to } of runs) {
    const estimation = new Estimation(model, settings, { smooth });
    const report = (done: number, stage: string): void => context.report((from + done) / count, stage);
    forEachRow(sliceRows(record, from, to), (time, inputs, measured, row) => {
      if (row % 16 === 0) report(share * row, message);
      if (estimation.divergence || !estimation.step(time, inputs, measured)) return;
      diagnosis.add(estimation.innovation);
      meters.add(time, inputs, measured, estimation.mean);
      means.set(estimation.mean, (from + row) * size);
      deviations.set(estimation.deviations, (from + row) * size);
      predicted.set(estimation.predicted, (from + row) * outputs.length);
    });
    divergence ??= estimation.divergence;
    if (!smooth) continue;
    const smoothed = estimation.smoothed((fraction) =>
      report(((1 + fraction) / 2) * (to - from), 'Smoothing'),
    );
    diagnosis.addSmoothing(smoothed);
    means.set(smoothed.means, from * size);
    deviations.set(smoothed.deviations, from * size);
  }

  const rows = drawnRows(count);
  return {
    filter,
    settings,
    rows: count,
    times: rows.map((row) => record.times[row]),
    states: model.states.map((state, i) => ({
      ...state,
      values: drawnColumn(means, size, i, rows),
      deviations: drawnColumn(deviations, size, i, rows),
      ...(truth && againstTruth(model, i, { means, truth, rows })),
    })),
    outputs: outputs.map(({ name, unit }, i) => {
      const state = model.states[model.measuredStates[i]] as Model['states'][number] | undefined;
      return {
        name,
        unit: unit ?? state?.unit ?? null,
        state: state?.name ?? null,
        values: drawnColumn(predicted, outputs.length, i, rows),
        measured: drawnMeasurements(record, outputs.length, i),
      };
    }),
    diagnostics: diagnosis.result(divergence, meters.overall()),
    visibility: observabilityOf(model, sliceRows(record, runs[0].from, runs[0].from + OBSERVABILITY_ROWS)),
    divergence,
    warnings,
  };
}

/** The error is over all rows with an estimate. A tracked parameter was simulated at its own value. */
function againstTruth(
  model: Model,
  state: number,
  { means, truth, rows }: { means: Float64Array; truth: Float64Array; rows: number[] },
): { truth: number[]; rmse?: number } {
  const [{ spec, states }, period] = [model, statePeriods(model)[state]];
  const simulated = spec.states.length;
  const parameter = spec.parameters.find(({ name }) => name === states[state].name);
  const trueAt = (row: number): number =>
    state < simulated ? wrapped(truth[row * simulated + state], period) : (parameter?.value ?? NaN);
  let [count, squares] = [0, 0];
  for (; Number.isFinite(means[count * states.length + state]); count++)
    squares += difference(means[count * states.length + state], trueAt(count), period) ** 2;
  const rmse = Math.sqrt(squares / count);
  return { truth: rows.map(trueAt), ...(Number.isFinite(rmse) && { rmse }) };
}

/** Thinned by their own number, so that rare lab values all show. */
function drawnMeasurements(
  { times, measured }: DataRecord,
  width: number,
  column: number,
): { times: number[]; values: number[] } {
  const all: number[] = [];
  for (let row = 0; row < times.length; row++)
    if (!Number.isNaN(measured[row * width + column])) all.push(row);
  const rows = drawnRows(all.length).map((i) => all[i]);
  return { times: rows.map((row) => times[row]), values: rows.map((row) => measured[row * width + column]) };
}
