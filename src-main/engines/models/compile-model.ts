import { SECONDS_PER_UNIT, type ModelSpec } from '../../../src-shared/estimators/model.ts';
import { jacobian } from '../expressions/differentiate.ts';
import { isAffine } from '../expressions/is-affine.ts';
import { Equations } from './equations.ts';
import { linearTransition } from './integration/linear-transition.ts';
import { nonlinearTransition } from './integration/nonlinear-transition.ts';
import type { Model } from './model.ts';
import { noiseOf } from './noise.ts';
import { trackedStates } from './tracking.ts';
import { discreteTransition, type Transition } from './transition.ts';

/** The parameters in `track` become states, after the model's own. */
export function compileModel(spec: ModelSpec, track: string[] = []): Model {
  const tracked = trackedStates(spec, track);
  const states = [...spec.states, ...tracked];
  const equations = new Equations(spec, states);
  const { graph, dynamics, outputs, state } = equations;
  const hasLinearDynamics = isAffine(graph, dynamics, state);
  const measure = equations.compile(outputs);
  const measureWithJacobian = equations.compile(outputs, jacobian(graph, outputs, state));
  const initialCovariance = new Float64Array(states.length ** 2);
  states.forEach(({ variance }, i) => (initialCovariance[i * (states.length + 1)] = variance));

  const model: Omit<Model, keyof Transition> = {
    spec,
    states: states.map(({ name, unit }) => ({ name, unit: unit ?? null })),
    // Without the rounding, 0.07 h is 252000.00000000003 ms.
    stepMs: Number((spec.step * SECONDS_PER_UNIT[spec.timeUnit] * 1000).toPrecision(15)),
    isLinear: hasLinearDynamics && isAffine(graph, outputs, state),
    isTimeInvariant: isAffine(
      graph,
      [...dynamics, ...outputs],
      [...state, ...spec.inputs.map((_, i) => graph.variable(1, i))],
    ),
    measuredStates: outputs.map((output) => state.indexOf(output)),
    parameters: Float64Array.from(spec.parameters, ({ value }) => value),
    initial: Float64Array.from(states, ({ initial }) => initial),
    initialCovariance,
    lower: Float64Array.from(states, ({ min }) => min ?? -Infinity),
    upper: Float64Array.from(states, ({ max }) => max ?? Infinity),
    processNoise: noiseOf(
      spec.processNoise,
      tracked.map(({ drift }) => drift),
    ),
    measurementNoise: noiseOf(spec.measurementNoise),
    measure: (at, inputs, values) => measure(at, inputs, model.parameters, values),
    measureWithJacobian: (at, inputs, values, slopes) =>
      measureWithJacobian(at, inputs, model.parameters, values, slopes),
  };
  if (!spec.isContinuous) return Object.assign(model, discreteTransition(equations, model));
  return Object.assign(model, (hasLinearDynamics ? linearTransition : nonlinearTransition)(equations, model));
}
