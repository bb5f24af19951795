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
  // Points are counted in the smallest steps. One that was tried before cannot beat the best since.
  const place = start.map(() => 0);
  const tried = new Set([place.join()]);
  for (let sweep = 0, level = 0; sweep < MOST_SWEEPS && level <= halvings; sweep++) {
    const before = cost;
    for (let axis = 0; axis < point.length; axis++) {
      if (steps[axis] === 0) continue;
      const [origin, from] = [point[axis], place[axis]];
      for (const direction of [1, -1]) {
        point[axis] = origin + (direction * steps[axis]) / 2 ** level;
        place[axis] = from + (direction << (halvings - level));
        const key = place.join();
        const trial = tried.has(key) ? cost : costOf(point);
        tried.add(key);
        if (trial < cost) {
          cost = trial;
          break;
        }
        [point[axis], place[axis]] = [origin, from];
      }
    }
    if (!(cost < before * (1 - 1e-3))) level++;
  }
  return { point, cost };
}
