import type { Model } from '../../models/model.ts';
import type { Belief } from '../filter.ts';

/** A function near a belief, as mean + slope * (state - its mean) + noise. The noise takes in what the line misses. */
export interface Line {
  mean: Float64Array;
  slope: Float64Array;
  noise: Float64Array;
}

/** The Gaussian filters differ in this alone. */
export interface Linearisation {
  transition(belief: Belief, inputs: Float64Array, steps: number, line: Line): void;
  measurement(belief: Belief, inputs: Float64Array, line: Line): void;
}

export function setScaled(to: Float64Array, from: Float64Array, scale: number): void {
  for (let k = 0; k < to.length; k++) to[k] = scale * from[k];
}

/** The tangent at the mean, which for a linear model is exact. */
export function tangent(model: Model): Linearisation {
  return {
    transition({ mean }, inputs, steps, line) {
      model.advanceWithJacobian(mean, inputs, steps, line.mean, line.slope);
      setScaled(line.noise, model.processNoise.covariance, steps);
    },
    measurement({ mean }, inputs, line) {
      model.measureWithJacobian(mean, inputs, line.mean, line.slope);
      setScaled(line.noise, model.measurementNoise.covariance, 1);
    },
  };
}

/** The noise enters all along the step, and not at its end: equation 4 of Salau and others. */
export function hybrid(model: Model): Linearisation {
  let results: Parameters<Model['advanceWithNoise']>[4] | undefined;
  return {
    ...tangent(model),
    transition({ mean }, inputs, steps, line) {
      results ??= { next: line.mean, jacobian: line.slope, noise: line.noise };
      model.advanceWithNoise(mean, inputs, steps, model.processNoise.covariance, results);
    },
  };
}
