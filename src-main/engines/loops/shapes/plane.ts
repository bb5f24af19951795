export interface Points {
  x: Float64Array;
  y: Float64Array;
}

export type Corner = [x: number, y: number];

/** A fitted shape, in the units of the points that it was fitted to. */
export interface Outline {
  /** In drawing order. A closed shape ends on its first corner. */
  corners: Corner[];
  /** Along x. */
  width: number;
}

/** Root mean square distance from each point to the nearest edge of an outline. `nearest` is room to work in. */
export function distanceToOutline(
  { x, y }: Points,
  corners: Corner[],
  nearest = new Float64Array(x.length),
): number {
  nearest.fill(Infinity);
  for (let edge = 1; edge < corners.length; edge++) {
    const fromX = corners[edge - 1][0];
    const fromY = corners[edge - 1][1];
    const runX = corners[edge][0] - fromX;
    const runY = corners[edge][1] - fromY;
    const inverseLength = 1 / (runX * runX + runY * runY || 1);
    for (let k = 0; k < x.length; k++) {
      const dx = x[k] - fromX;
      const dy = y[k] - fromY;
      const projection = (dx * runX + dy * runY) * inverseLength;
      // Held between 0 and 1 without a branch, which scattered points would often mispredict.
      const along = (Math.abs(projection) - Math.abs(projection - 1) + 1) / 2;
      const offX = dx - along * runX;
      const offY = dy - along * runY;
      const squared = offX * offX + offY * offY;
      if (squared < nearest[k]) nearest[k] = squared;
    }
  }
  let total = 0;
  for (let k = 0; k < x.length; k++) total += nearest[k];
  return Math.sqrt(total / x.length);
}
