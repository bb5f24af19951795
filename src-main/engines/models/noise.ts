import type { NoiseSpec } from '../../../src-shared/estimators/model.ts';
import type { Noise } from './model.ts';

/** `drifts` are the variances of further, independent entries: the random walks of tracked parameters. */
export function noiseOf(spec: NoiseSpec, drifts: number[] = []): Noise {
  const own = spec[0].mean.length;
  const size = own + drifts.length;
  const components = spec.map(({ weight, mean, covariance: rows }) => {
    const covariance = new Float64Array(size * size);
    rows.forEach((row, i) => covariance.set(row, i * size));
    drifts.forEach((drift, i) => (covariance[(own + i) * (size + 1)] = drift));
    return { weight, mean: Float64Array.from([...mean, ...drifts.map(() => 0)]), covariance };
  });
  if (components.length === 1)
    return { mean: components[0].mean, covariance: components[0].covariance, components };

  const mean = new Float64Array(size);
  for (const part of components) part.mean.forEach((value, i) => (mean[i] += part.weight * value));
  const covariance = new Float64Array(size * size);
  for (const part of components) {
    const offset = part.mean.map((value, i) => value - mean[i]);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++)
        covariance[i * size + j] += part.weight * (part.covariance[i * size + j] + offset[i] * offset[j]);
  }
  return { mean, covariance, components };
}

/** It keeps the array that it is given, and does not copy it. */
export function gaussianNoise(covariance: Float64Array): Noise {
  const mean = new Float64Array(Math.sqrt(covariance.length));
  return { mean, covariance, components: [{ weight: 1, mean, covariance }] };
}

/** The sum of a noise and an independent Gaussian one. */
export function widened({ mean, covariance, components }: Noise, added: Float64Array): Noise {
  const plus = (matrix: Float64Array): Float64Array => matrix.map((value, at) => value + added[at]);
  return {
    mean,
    covariance: plus(covariance),
    components: components.map((component) => ({ ...component, covariance: plus(component.covariance) })),
  };
}
