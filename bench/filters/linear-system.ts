import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import type { DataRecord, Model } from '../../src-main/engines/models/model.ts';
import { simulate } from '../../src-main/engines/models/simulate.ts';

/** next x = A x + noise of Q, and y = H x + noise of R, from `initial` with the variances `variances`. */
export interface LinearSystem {
  A: number[][];
  H: number[][];
  Q: number[][];
  R: number[][];
  initial: number[];
  variances: number[];
}

/** Dense, so that neither side of a benchmark gains from zeros. */
export const FOUR_STATES: LinearSystem = {
  A: [
    [0.9, 0.2, -0.05, 0.02],
    [-0.15, 0.85, 0.1, 0.03],
    [0.04, -0.06, 0.8, 0.25],
    [0.01, 0.05, -0.2, 0.7],
  ],
  H: [
    [1, 0.3, -0.2, 0.1],
    [0.2, -0.4, 1, 0.5],
  ],
  Q: [
    [0.3, 0.05, 0.02, 0.01],
    [0.05, 0.2, 0.03, 0.02],
    [0.02, 0.03, 0.4, 0.1],
    [0.01, 0.02, 0.1, 0.25],
  ],
  R: [
    [0.5, 0.1],
    [0.1, 0.8],
  ],
  initial: [1, -1, 0.5, 0],
  variances: [1, 2, 1, 0.5],
};

export function modelOf(
  { A, H, Q, R, initial, variances }: LinearSystem,
  equation: 'next' | 'rate' = 'next',
): Model {
  const sum = (row: number[]): string => row.map((value, j) => `${value} * x${j}`).join(' + ');
  const states = A.map((row, i) => [
    `x${i}`,
    { [equation]: sum(row), initial: initial[i], variance: variances[i] },
  ]);
  const outputs = H.map((row, i) => [`y${i}`, { value: sum(row) }]);
  const file = {
    timeUnit: 's',
    step: 1,
    states: Object.fromEntries(states),
    outputs: Object.fromEntries(outputs),
  };
  return compileModel(readModel(JSON.stringify({ ...file, processNoise: Q, measurementNoise: R }, null, 1)));
}

/** A noisy run of a model that has no inputs. */
export function simulatedRecord(
  model: Model,
  rows: number,
  seed: number,
  stepsPerRow = 1,
): DataRecord & { states: Float64Array } {
  const times = new Float64Array(rows).map((_, row) => Math.round(row * stepsPerRow * model.stepMs));
  const inputs = new Float64Array(0);
  const { states, outputs } = simulate(model, { times, inputs }, { noise: true, seed });
  return { times, inputs, measured: outputs, states };
}
