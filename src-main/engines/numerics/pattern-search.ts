export interface Minimum {
  point: number[];
  cost: number;
}

const MOST_SWEEPS = 60;

/**
 * Compass search: tries a step each way along each axis, and halves the steps when none helps.
 * It needs no gradient, which a cost with jumps in it does not have. Return Infinity to forbid a point.
 */
export function patternSearch(
  costOf: (point: number[]) => number,
  start: number[],
  steps: number[],
  halvings: number,
): Minimum {
  const point = [...start];
  let cost = costOf(point);
  for (let sweep = 0, level = 0; sweep < MOST_SWEEPS && level <= halvings; sweep++) {
    const before = cost;
    for (let axis = 0; axis < point.length; axis++) {
      const origin = point[axis];
      for (const direction of [1, -1]) {
        point[axis] = origin + (direction * steps[axis]) / 2 ** level;
        const trial = costOf(point);
        if (trial < cost) {
          cost = trial;
          break;
        }
        point[axis] = origin;
      }
    }
    if (!(cost < before * (1 - 1e-3))) level++;
  }
  return { point, cost };
}
