import { COMPARISONS } from '../../expressions/syntax.ts';
import type { Equations } from '../equations.ts';
import { isRoot } from '../guard-domains.ts';
import type { Model } from '../model.ts';
import type { Transition } from '../transition.ts';
import { ErrorFloors } from './error-floors.ts';
import { ExplicitStepper, unrolledStepper } from './explicit-stepper.ts';
import { Integrator } from './integrator.ts';
import { withFallbackNearRoots } from './near-roots.ts';
import { RateSystem } from './rate-system.ts';
import { clear, setIdentity } from './square-matrices.ts';
import type { Stepper } from './stepper.ts';

/** In operations. A larger step takes V8 longer to optimise than its loops would cost. */
const LARGEST_UNROLLED = 1500;
/** Near a root. The last allows an error of a thousandth of the smallest size that the model gives for a state. */
const LOOSER_FLOORS = [1e3, 1e6];

export function nonlinearTransition(equations: Equations, model: Omit<Model, keyof Transition>): Transition {
  const { graph, dynamics } = equations;
  const { step, integrator } = model.spec;
  const system = new RateSystem(equations);
  const { size } = system;
  const floors = new ErrorFloors(model);
  const operations = graph.needed(dynamics).map((id) => graph.node(id).operation);
  const canChatter = COMPARISONS.some((comparison) =>
    operations.some((operation) => operation === comparison),
  );
  const integratorFor = (
    floors: Float64Array,
    explicit: Stepper = new ExplicitStepper(system, floors),
  ): Integrator =>
    new Integrator(system, { step, floors, canChatter, explicit: integrator === 'auto' ? explicit : null });
  const isSmall = 7 * operations.length + 60 * size <= LARGEST_UNROLLED;
  const plain = integratorFor(
    floors.ofState,
    isSmall ? unrolledStepper(equations, system, floors.ofState) : undefined,
  );
  const withJacobian = integratorFor(floors.withJacobian);
  const withNoise = integratorFor(floors.withNoise);

  const run = (
    solver: Integrator,
    from: Float64Array,
    inputs: Float64Array,
    steps: number,
    next: Float64Array,
  ): void => {
    system.inputs = inputs;
    system.parameters = model.parameters;
    for (let i = 0; i < size; i++) solver.vector[i] = from[i];
    solver.run(steps);
    copyOut(solver, 0, size, next);
  };

  const exact: Transition = {
    advance: (from, inputs, steps, next) => run(plain, from, inputs, steps, next),
    advanceWithJacobian(from, inputs, steps, next, jacobian) {
      setIdentity(withJacobian.vector, size, size);
      run(withJacobian, from, inputs, steps, next);
      copyOut(withJacobian, size, size * size, jacobian);
    },
    advanceWithNoise(from, inputs, steps, perStep, { next, jacobian, noise }) {
      for (let i = 0; i < size * size; i++) system.intensity[i] = perStep[i] / step;
      floors.fitNoise(perStep);
      clear(withNoise.vector);
      setIdentity(withNoise.vector, size, size);
      run(withNoise, from, inputs, steps, next);
      copyOut(withNoise, size, size * size, jacobian);
      copyOut(withNoise, size + size * size, size * size, noise);
    },
  };
  if (!graph.needed(dynamics).some((id) => isRoot(graph, graph.node(id)))) return exact;
  const looser = LOOSER_FLOORS.map((factor): Transition['advance'] => {
    const solver = integratorFor(floors.ofState.map((floor) => factor * floor));
    return (from, inputs, steps, next) => run(solver, from, inputs, steps, next);
  });
  return withFallbackNearRoots(exact, looser, model, floors.ofState);
}

function copyOut({ vector }: Integrator, at: number, count: number, target: Float64Array): void {
  for (let i = 0; i < count; i++) target[i] = vector[at + i];
}
