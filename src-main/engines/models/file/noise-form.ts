import type { NoiseSpec, ParameterNoiseSpec } from '../../../../src-shared/estimators/model.ts';

type Covariance = number[] | number[][];
export type NoiseForm =
  Covariance | { mixture: { weight: number; mean: number[]; covariance: Covariance }[] };

/** The shortest way that a file can state the noise. */
export function noiseForm(noise: NoiseSpec): NoiseForm {
  if (noise.length === 1 && noise[0].mean.every((value) => value === 0)) return shortest(noise[0].covariance);
  return {
    mixture: noise.map(({ weight, mean, covariance }) => ({
      weight,
      mean,
      covariance: shortest(covariance),
    })),
  };
}

export function parameterNoiseForm(noise: ParameterNoiseSpec): object {
  return { ...noise, covariance: shortest(noise.covariance) };
}

export const isDiagonal = (matrix: number[][]): boolean =>
  matrix.every((row, i) => row.every((value, j) => i === j || value === 0));

function shortest(matrix: number[][]): Covariance {
  return isDiagonal(matrix) ? matrix.map((row, i) => row[i]) : matrix;
}
