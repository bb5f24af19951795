import { standardDeviation } from './statistics.ts';

export function meanSquaredError(measured: Float64Array, predicted: Float64Array): number {
  let total = 0;
  for (let k = 0; k < measured.length; k++) total += (measured[k] - predicted[k]) ** 2;
  return total / measured.length;
}

/** R2 is 0 where the measured values do not vary, since there is then nothing to explain. */
export function scoreOf(measured: Float64Array, predicted: Float64Array): { r2: number; rmse: number } {
  const error = meanSquaredError(measured, predicted);
  const variance = standardDeviation(measured) ** 2;
  return { r2: variance > 0 ? 1 - error / variance : 0, rmse: Math.sqrt(error) };
}
