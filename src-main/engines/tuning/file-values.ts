import type { NoiseSpec } from '../../../src-shared/estimators/model.ts';
import type { TuningResult } from '../../../src-shared/estimators/tuning.ts';
import { readModel } from '../models/file/read-model.ts';
import { noiseOf } from '../models/noise.ts';
import { indexes } from '../numerics/sequences.ts';

export function rowsOf(matrix: Float64Array): number[][] {
  const size = Math.sqrt(matrix.length);
  return indexes(0, size).map((i) => Array.from(matrix.subarray(i * size, (i + 1) * size)));
}

export function plainNoise(covariance: number[][]): NoiseSpec {
  return [{ weight: 1, mean: covariance.map(() => 0), covariance }];
}

/** As a model file has them. */
export function noisesIn(text: string): Pick<TuningResult, 'processNoise' | 'measurementNoise'> {
  const { processNoise, measurementNoise } = readModel(text);
  return {
    processNoise: rowsOf(noiseOf(processNoise).covariance),
    measurementNoise: rowsOf(noiseOf(measurementNoise).covariance),
  };
}

/** A tuned file keeps only the digits that mean something. */
export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));
