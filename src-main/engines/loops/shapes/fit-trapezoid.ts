import { patternSearch } from '../../numerics/pattern-search.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { quantiles } from '../../numerics/statistics.ts';
import { type Corner, type Outline, type Points, withDistanceFrom } from './plane.ts';

/** The search starts from a rectangle and from a leaning shape. A share of the data's width. */
const START_LEANS = [0, 0.4];

function cornersOf([bottom, top, bottomLeft, bottomRight, topLeft, topRight]: number[]): Corner[] {
  return [
    [bottomLeft, bottom],
    [bottomRight, bottom],
    [topRight, top],
    [topLeft, top],
    [bottomLeft, bottom],
  ];
}

/**
 * Least-squares trapezoid with two level edges, where the valve sticks, and its corners within the data
 * (section 4.4). Its width is the mean length of those two edges.
 */
export function fitTrapezoid(points: Points): Outline {
  const [leftmost, left, right, rightmost] = quantiles(points.x, [0, 0.02, 0.98, 1]);
  const [lowest, low, high, highest] = quantiles(points.y, [0, 0.15, 0.85, 1]);
  const isAllowed = (shape: number[]): boolean => {
    const [bottom, top, bottomLeft, bottomRight, topLeft, topRight] = shape;
    return (
      lowest <= bottom &&
      bottom <= top &&
      top <= highest &&
      bottomLeft <= bottomRight &&
      topLeft <= topRight &&
      leftmost <= Math.min(bottomLeft, topLeft) &&
      Math.max(bottomRight, topRight) <= rightmost
    );
  };

  const [stepX, stepY] = [(right - left) / 10, (high - low) / 10];
  const searches = withDistanceFrom(points, (distanceTo) =>
    START_LEANS.map((share) => {
      const costOf = (shape: number[]): number =>
        isAllowed(shape) ? distanceTo(cornersOf(shape)) : Infinity;
      const lean = share * (right - left);
      const start = [low, high, left, right - lean, left + lean, right];
      return patternSearch(costOf, start, [stepY, stepY, stepX, stepX, stepX, stepX], 4);
    }),
  );
  const { point } = leastBy(searches, ({ cost }) => cost);
  return { corners: cornersOf(point), width: (point[3] - point[2] + point[5] - point[4]) / 2 };
}
