import { InputError } from '../../../src-shared/errors.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import type { NoiseSpec } from '../../../src-shared/estimators/model.ts';
import type { TuningResult } from '../../../src-shared/estimators/tuning.ts';
import { readModel } from '../models/file/read-model.ts';
import type { DataRecord, Model } from '../models/model.ts';
import { noiseOf } from '../models/noise.ts';
import { indexes } from '../numerics/sequences.ts';
import type { EmOutcome } from './em/run-em.ts';
import { passOverAll } from './em/smoothed-run.ts';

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

export function endingWarnings({ ending, curve }: EmOutcome): string[] {
  if (ending === 'converged') return [];
  const cause =
    ending === 'broke-down'
      ? `The filter broke down in pass ${curve.length + 1}`
      : `It had not settled after ${curve.length} passes`;
  return [`${cause}, so this is the best result up to then.`];
}

/** EM does not know how long it will take, so its progress creeps towards the end. */
export const creeping = (passes: number): number => (0.9 * passes) / (passes + 15);

export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));

/** The log-likelihood of the model as given, which a tuner needs a whole pass of to start from. */
export function checkedStart(model: Model, settings: FilterSettings, records: DataRecord[]): number {
  const { logLikelihood, divergence } = passOverAll(model, settings, records, false);
  if (!divergence) return logLikelihood;
  throw new InputError(
    `${divergence.message} Tuning needs a model that gets through the data: give the states bounds, or a better first guess.`,
  );
}
