import type { Model } from '../../models/model.ts';
import { solveUpper } from '../../numerics/cholesky.ts';
import { copy, keepInBounds } from '../filter.ts';
import { choleskyOf, type FactoredBelief } from './factored-belief.ts';
import { setScaled, type AffineModel, type Linearisation } from './linearisation.ts';

/** Wan and van der Merwe's weight for Gaussian tails. Alpha is 1 and kappa 0: narrow points would only see the tangent. */
const BETA = 2;

type Equations = (state: Float64Array, out: Float64Array) => void;

type Transform = (belief: FactoredBelief, apply: Equations, affine: AffineModel) => void;

/**
 * The unscented transform as a statistical linear regression on its sigma points, whose residuals add to `affine.noise`.
 * That scatter is a sum of squares, so no covariance can turn negative.
 */
function transformFor(model: Model, size: number): Transform {
  const n = model.states.length;
  const reach = Math.sqrt(n);
  const [factor, point] = [new Float64Array(n * n), new Float64Array(n)];
  const [above, below] = [new Float64Array(size), new Float64Array(size)];
  /** Halfway between each pair of points, and then the central point. */
  const middles = new Float64Array((n + 1) * size);
  const [edge, mirrored] = [new Float64Array(n), new Float64Array(size)];
  /**
   * The equations may not hold beyond the bounds, so there they are carried on straight. Holding a point at the bound
   * would flatten the slope, and a filter with a wide prior would take a precise meter for a poor one.
   */
  const applyAt = (
    apply: Equations,
    mean: Float64Array,
    column: number,
    by: number,
    out: Float64Array,
  ): void => {
    for (let i = 0; i < n; i++) edge[i] = point[i] = mean[i] + by * factor[i * n + column];
    keepInBounds(model, edge);
    apply(edge, out);
    let share = Infinity;
    for (let i = 0; i < n; i++)
      if (point[i] !== edge[i])
        share = Math.min(share, 1, (model.upper[i] - model.lower[i]) / Math.abs(point[i] - edge[i]));
    if (!(share > 0 && share <= 1)) return;
    for (let i = 0; i < n; i++) point[i] = edge[i] - share * (point[i] - edge[i]);
    keepInBounds(model, point);
    apply(point, mirrored);
    for (let i = 0; i < size; i++) out[i] += (out[i] - mirrored[i]) / share;
  };
  return (belief, apply, { mean, jacobian, noise }) => {
    choleskyOf(belief, factor);
    mean.fill(0);
    for (let j = 0; j < n; j++) {
      applyAt(apply, belief.mean, j, reach, above);
      applyAt(apply, belief.mean, j, -reach, below);
      for (let i = 0; i < size; i++) {
        jacobian[i * n + j] = (above[i] - below[i]) / (2 * reach);
        middles[j * size + i] = (above[i] + below[i]) / 2;
        mean[i] += middles[j * size + i] / n;
      }
    }
    apply(belief.mean, above);
    copy(above, middles, size, 0, n * size);
    for (let i = 0; i < size; i++) solveUpper(factor, n, jacobian, i * n);
    for (let j = 0; j <= n; j++) {
      const weight = j < n ? 1 / n : BETA;
      for (let i = 0; i < size; i++) above[i] = middles[j * size + i] - mean[i];
      for (let i = 0; i < size; i++)
        for (let k = 0; k < size; k++) noise[i * size + k] += weight * (above[i] * above[k]);
    }
  };
}

export function unscented(model: Model): Linearisation {
  const [ofStates, ofOutputs] = [
    transformFor(model, model.states.length),
    transformFor(model, model.spec.outputs.length),
  ];
  let [heldInputs, heldSteps]: [Float64Array, number] = [new Float64Array(0), 0];
  const advance = (state: Float64Array, next: Float64Array): void =>
    model.advance(state, heldInputs, heldSteps, next);
  const measure = (state: Float64Array, outputs: Float64Array): void =>
    model.measure(state, heldInputs, outputs);
  return {
    transition(belief, inputs, steps, affine) {
      heldInputs = inputs;
      heldSteps = steps;
      setScaled(affine.noise, model.processNoise.covariance, steps);
      ofStates(belief, advance, affine);
    },
    measurement(belief, inputs, affine) {
      heldInputs = inputs;
      setScaled(affine.noise, model.measurementNoise.covariance, 1);
      ofOutputs(belief, measure, affine);
    },
  };
}
