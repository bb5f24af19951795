import type { Model } from '../../models/model.ts';
import type { FactoredBelief } from './factored-belief.ts';

/** A function near a belief, as mean + jacobian * (state - its mean) + noise. The noise takes in the linearisation error. */
export interface AffineModel {
  mean: Float64Array;
  jacobian: Float64Array;
  noise: Float64Array;
}

/** The Gaussian filters differ in this alone. */
export interface Linearisation {
  transition(belief: FactoredBelief, inputs: Float64Array, steps: number, affine: AffineModel): void;
  measurement(belief: FactoredBelief, inputs: Float64Array, affine: AffineModel): void;
}

export function setScaled(to: Float64Array, from: Float64Array, scale: number): void {
  for (let k = 0; k < to.length; k++) to[k] = scale * from[k];
}

/** The first-order Taylor expansion at the mean, which for a linear model is exact. */
export function tangent(model: Model): Linearisation {
  return {
    transition({ mean }, inputs, steps, affine) {
      model.advanceWithJacobian(mean, inputs, steps, affine.mean, affine.jacobian);
      setScaled(affine.noise, model.processNoise.covariance, steps);
    },
    measurement({ mean }, inputs, affine) {
      model.measureWithJacobian(mean, inputs, affine.mean, affine.jacobian);
      setScaled(affine.noise, model.measurementNoise.covariance, 1);
    },
  };
}

/** The noise enters all along the step, and not at its end: equation 4 of Salau and others. */
export function hybrid(model: Model): Linearisation {
  let results: Parameters<Model['advanceWithNoise']>[4] | undefined;
  return {
    ...tangent(model),
    transition({ mean }, inputs, steps, affine) {
      results ??= { next: affine.mean, jacobian: affine.jacobian, noise: affine.noise };
      model.advanceWithNoise(mean, inputs, steps, model.processNoise.covariance, results);
    },
  };
}
