import { jacobian } from '../expressions/differentiate.ts';
import type { Equations } from './equations.ts';
import type { Model } from './model.ts';

export type Transition = Pick<Model, 'advance' | 'advanceWithJacobian' | 'advanceWithNoise'>;

/** Read at each call, since a tuner may replace the array. */
export type Tunable = Pick<Model, 'parameters'>;

export function discreteTransition(equations: Equations, model: Tunable): Transition {
  const { graph, dynamics, state } = equations;
  const plain = equations.compile(dynamics);
  const withSlopes = equations.compile(dynamics, jacobian(graph, dynamics, state));
  return {
    advance: (from, inputs, _steps, next) => plain(from, inputs, model.parameters, next),
    advanceWithJacobian: (from, inputs, _steps, next, slopes) =>
      withSlopes(from, inputs, model.parameters, next, slopes),
    advanceWithNoise(from, inputs, _steps, perStep, results) {
      withSlopes(from, inputs, model.parameters, results.next, results.jacobian);
      results.noise.set(perStep);
    },
  };
}
