import type { Model } from '../../../models/model.ts';
import { addScaled, dot } from '../../../numerics/statistics.ts';

/** A relation of more meters rarely singles one out, and there are too many to try. */
const MOST_MEMBERS = 4;
const [MOST_RELATIONS, MOST_TRIED] = [120, 5000];
/** The share of a row that may be left over, for it to count as a combination of others. */
const DEPENDENT = 1e-7;

/**
 * Weights, the last of them 1, under which these rows of a Jacobian cancel, by Gram-Schmidt. Null if there are none,
 * or if fewer of the rows would do.
 */
export function cancellingWeights(jacobian: Float64Array, width: number, members: number[]): number[] | null {
  const basis: { row: Float64Array; weights: number[] }[] = [];
  const lengths: number[] = [];
  for (const [k, member] of members.entries()) {
    const row = jacobian.slice(member * width, (member + 1) * width);
    const weights = members.map((_, j) => Number(j === k));
    lengths.push(Math.sqrt(dot(row, row)));
    for (const earlier of basis) {
      const share = dot(row, earlier.row) / dot(earlier.row, earlier.row);
      addScaled(row, earlier.row, -share);
      for (let j = 0; j < k; j++) weights[j] -= share * earlier.weights[j];
    }
    const least = DEPENDENT * lengths[k];
    if (!(Math.sqrt(dot(row, row)) > least))
      return k === members.length - 1 && weights.every((weight, j) => Math.abs(weight) * lengths[j] > least)
        ? weights
        : null;
    basis.push({ row, weights });
  }
  return null;
}

/** At points with nothing special about them, where rows that cancel do so by the equations' form. */
function genericJacobians(model: Model): Float64Array[] {
  const { initial, initialCovariance, lower, upper, spec } = model;
  const share = (k: number): number => 0.1 + ((k * Math.SQRT2) % 0.8);
  const jacobians = [1, 2, 3].map((point) => {
    const state = initial.map((value, i) => {
      const reach =
        Math.abs(value) / 4 || Math.min(1, Math.sqrt(initialCovariance[i * (initial.length + 1)])) || 1;
      const room = value < upper[i] ? Math.min(reach, upper[i] - value) : -Math.min(reach, value - lower[i]);
      return value + room * share(point + 3 * i);
    });
    const inputs = Float64Array.from(spec.inputs, (_, i) => 1 + share(point + 5 * i));
    const jacobian = new Float64Array(spec.outputs.length * state.length);
    model.measureWithJacobian(state, inputs, new Float64Array(spec.outputs.length), jacobian);
    return jacobian;
  });
  return jacobians.filter((jacobian) => jacobian.every(Number.isFinite));
}

/** The smallest sets of outputs that check each other whatever the states are: two on one state, or a, b and a + b. */
export function parityRelations(model: Model): number[][] {
  const [width, count] = [model.states.length, model.spec.outputs.length];
  const jacobians = count > 1 ? genericJacobians(model) : [];
  if (jacobians.length === 0) return [];
  const relations: number[][] = [];
  let open = Array.from({ length: count }, (_, i) => [i]);
  for (
    let size = 2;
    size <= MOST_MEMBERS && (size === 2 || open.length * count < MOST_TRIED * size);
    size++
  ) {
    const sets = open.flatMap((set) =>
      Array.from({ length: count - 1 - set[size - 2] }, (_, k) => [...set, set[size - 2] + 1 + k]),
    );
    open = [];
    for (const set of sets) {
      const cancels = jacobians.every((jacobian) => cancellingWeights(jacobian, width, set));
      (cancels ? relations : open).push(set);
    }
  }
  return relations.slice(0, MOST_RELATIONS);
}
