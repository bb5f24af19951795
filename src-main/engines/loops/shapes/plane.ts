import { sum } from '../../numerics/statistics.ts';
import { paddedLength, Workspace } from '../../simd/workspace.ts';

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

/** Lends `work` the root mean square distance from each of the points to the nearest edge of an outline. */
export function withDistanceFrom<Result>(
  points: Points,
  work: (distanceTo: (corners: Corner[]) => number) => Result,
): Result {
  const count = points.x.length;
  const length = paddedLength(count);
  return Workspace.use(3 * 8 * length, (workspace) => {
    const [x, y] = [points.x, points.y].map((values) => workspace.copyOf(values, length).byteOffset);
    const nearest = workspace.doubles(length).subarray(0, count);
    return work((corners) => {
      nearest.fill(Infinity);
      for (let edge = 1; edge < corners.length; edge++) {
        const from = corners[edge - 1];
        const runX = corners[edge][0] - from[0];
        const runY = corners[edge][1] - from[1];
        const inverseSquare = 1 / (runX * runX + runY * runY || 1);
        workspace.routines.nearEdge(
          nearest.byteOffset,
          x,
          y,
          length,
          from[0],
          from[1],
          runX,
          runY,
          inverseSquare,
        );
      }
      return Math.sqrt(sum(nearest) / count);
    });
  });
}
