import { describe, expect, it } from 'vitest';
import { Estimation } from '../../../src-main/engines/filters/estimation.ts';
import { passOver } from '../../../src-main/engines/filters/run-record.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { updateModelText } from '../../../src-main/engines/models/file/update-model-text.ts';
import { writeModel } from '../../../src-main/engines/models/file/write-model.ts';
import { simulate } from '../../../src-main/engines/models/simulate.ts';
import { standardDeviation } from '../../../src-main/engines/numerics/statistics.ts';
import { filterSettings } from '../../../src-shared/estimators/settings.ts';
import { estimate, largestDifference, modelFrom } from './support.ts';

/** Each step adds gain times u, so Q is 0.01 + 0.25 u². */
const file = (noise = {}) => ({
  timeUnit: 's',
  step: 1,
  parameters: { gain: 1 },
  inputs: ['u'],
  states: { x: { rate: 'gain * u', initial: 0, variance: 1 } },
  outputs: { y: 'x' },
  processNoise: [0.01],
  measurementNoise: [1],
  parameterNoise: { parameters: ['gain'], covariance: [0.25], ...noise },
});
const record = {
  times: Float64Array.of(0, 1000, 2000, 3000, 4000),
  inputs: Float64Array.of(2, 0, -4, 1, 0),
  measured: Float64Array.of(0.3, 2.5, 1.8, -1, 0.2),
};

/** The scalar Kalman filter and smoother. */
function exact(varianceOfGain = () => 0.25) {
  const [means, variances, priors] = [[], [], []];
  record.measured.forEach((y, row) => {
    const u = record.inputs[row - 1];
    const [x, p] =
      row === 0 ? [0, 1] : [means[row - 1] + u, variances[row - 1] + 0.01 + varianceOfGain(row) * u * u];
    priors.push({ x, p });
    means.push(x + (p / (p + 1)) * (y - x));
    variances.push(p / (p + 1));
  });
  const smoothed = [...means];
  for (let row = 3; row >= 0; row--)
    smoothed[row] += (variances[row] / priors[row + 1].p) * (smoothed[row + 1] - priors[row + 1].x);
  return { means, deviations: variances.map(Math.sqrt), smoothed };
}

describe('process noise that varies with the parameters', () => {
  it.each([
    ['kf', 1e-8],
    ['ekf', 1e-8],
    ['hybrid', 1e-8],
    ['ukf', 1e-8],
    ['enkf', 0.05],
    ['ensrf', 0.05],
    ['pf', 0.05],
  ])('acts in the %s and its smoother', (filter, tolerance) => {
    const { means, deviations, estimation } = estimate(
      modelFrom(file()),
      record,
      { filter, members: 10_000 },
      { smooth: true },
    );
    expect(largestDifference(means, exact().means)).toBeLessThan(tolerance);
    expect(largestDifference(deviations, exact().deviations)).toBeLessThan(tolerance);
    expect(largestDifference(estimation.smoothed().means, exact().smoothed)).toBeLessThan(tolerance);
  });

  it('is the same by Monte Carlo, and is not lost in a whole pass', () => {
    const model = modelFrom(file({ draws: 5000 }));
    const { deviations, logLikelihood } = estimate(model, record);
    expect(largestDifference(deviations, exact().deviations)).toBeLessThan(0.01);
    expect(passOver(model, filterSettings.parse({}), record, false).logLikelihood).toBe(logLikelihood);
  });

  it('narrows with the sensitivity, which is saved with the filter', () => {
    const model = modelFrom(file({ stateErrors: [2] }));
    const sensitivities = [0, 2, 2, -2, -1];
    const { means } = exact((row) => 1 / (1 / 0.25 + sensitivities[row] ** 2 / 2));
    let saved;
    record.times.forEach((time, row) => {
      const estimation = new Estimation(model, filterSettings.parse({}));
      if (saved) estimation.restore(saved);
      estimation.step(time, record.inputs.subarray(row, row + 1), record.measured.subarray(row, row + 1));
      expect(estimation.mean[0]).toBeCloseTo(means[row], 8);
      saved = estimation.save();
    });
  });

  it('acts in a simulation', () => {
    const times = new Float64Array(4000).map((_, row) => 1000 * row);
    const { states } = simulate(
      modelFrom(file()),
      { times, inputs: times.map(() => 2) },
      { noise: true, seed: 1 },
    );
    expect(standardDeviation(states.slice(1).map((x, row) => x - states[row]))).toBeCloseTo(
      Math.sqrt(1.01),
      1,
    );
  });

  it('is written, added and replaced, in either style of YAML', () => {
    const spec = readModel(JSON.stringify(file({ draws: 20 })));
    expect(readModel(writeModel(spec))).toEqual(spec);
    const other = { parameters: ['gain'], covariance: [[3]], stateErrors: [1] };
    for (const text of [
      JSON.stringify({ ...file(), parameterNoise: undefined }),
      writeModel({ ...spec, parameterNoise: undefined }),
    ]) {
      const added = updateModelText(text, { parameterNoise: spec.parameterNoise });
      expect(readModel(added)).toEqual(spec);
      expect(readModel(updateModelText(added, { parameterNoise: other }))).toEqual({
        ...spec,
        parameterNoise: other,
      });
    }
  });

  it.each([
    [{ parameters: ['gains'] }, 'Did you mean "gain"'],
    [{ parameters: [] }, 'lists 0 parameters'],
    [{ covariance: [1, 2] }, 'has 2 values'],
    [{ covariance: [-1] }, 'cannot be negative'],
    [{ draws: 2.5 }, 'whole number'],
    [{ draws: 50, stateErrors: [1] }, 'different methods'],
  ])('refuses %j', (noise, message) => {
    expect(() => readModel(JSON.stringify(file(noise)))).toThrow(message);
  });
});
