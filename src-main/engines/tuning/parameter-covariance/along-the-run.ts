import { Estimation, stepsBetween } from '../../filters/estimation.ts';
import { runRecord } from '../../filters/run-record.ts';
import { difference, statePeriods } from '../../models/angles.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { parameterNoiseOf } from '../../models/parameter-noise.ts';
import { simulate } from '../../models/simulate.ts';
import { DEFAULT_FILTER } from '../default-filter.ts';

/** Equation 16 for each state: the mean square of the filtered state less the simulated one, with the filter's own variance. */
export function stateErrors(model: Model, records: DataRecord[]): number[] {
  const n = model.states.length;
  const [totals, periods] = [new Array<number>(n).fill(0), statePeriods(model)];
  let rows = 0;
  for (const record of records) {
    const { states, problem } = simulate(model, record, { noise: false, seed: 0 });
    const estimation = new Estimation(model, DEFAULT_FILTER);
    runRecord(model, estimation, record, (row) => {
      rows++;
      for (let i = 0; i < n; i++)
        totals[i] +=
          estimation.deviations[i] ** 2 +
          (problem ? 0 : difference(estimation.mean[i], states[row * n + i], periods[i]) ** 2);
    });
  }
  return totals.map((total) => (Number.isFinite(total / rows) ? total / rows : 0));
}

/** The whole process noise per step, averaged over the rows. */
export function meanProcessNoise(model: Model, records: DataRecord[]): Float64Array {
  const p = model.spec.inputs.length;
  const totals = model.processNoise.covariance.map(() => 0);
  let moves = 0;
  for (const record of records) {
    const { times, inputs } = record;
    const [estimation, noise] = [new Estimation(model, DEFAULT_FILTER), parameterNoiseOf(model)];
    runRecord(model, estimation, record, (row) => {
      const steps = row + 1 < times.length ? stepsBetween(model, times[0], times[row], times[row + 1]) : 0;
      if (!noise || steps === 0) return;
      moves++;
      noise
        .over(estimation.mean, inputs.subarray(row * p, row * p + p), model.spec.isContinuous ? steps : 1)
        .forEach((value, at) => (totals[at] += value));
    });
  }
  return model.processNoise.covariance.map((value, at) => value + (totals[at] / moves || 0));
}
