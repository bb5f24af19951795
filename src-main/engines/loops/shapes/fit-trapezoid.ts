import { patternSearch } from '../../numerics/pattern-search.ts';
import { quantiles } from '../../numerics/statistics.ts';
import { type Corner, distanceToOutline, type Outline, type Points } from './plane.ts';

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
  const room = new Float64Array(points.x.length);
  const costOf = (shape: number[]): number => {
    const [bottom, top, bottomLeft, bottomRight, topLeft, topRight] = shape;
    const allowed =
      lowest <= bottom &&
      bottom <= top &&
      top <= highest &&
      bottomLeft <= bottomRight &&
      topLeft <= topRight &&
      leftmost <= Math.min(bottomLeft, topLeft) &&
      Math.max(bottomRight, topRight) <= rightmost;
    return allowed ? distanceToOutline(points, cornersOf(shape), room) : Infinity;
  };

  const [stepX, stepY] = [(right - left) / 10, (high - low) / 10];
  const { point } = START_LEANS.map((share) => {
    const lean = share * (right - left);
    const start = [low, high, left, right - lean, left + lean, right];
    return patternSearch(costOf, start, [stepY, stepY, stepX, stepX, stepX, stepX], 4);
  }).reduce((best, next) => (next.cost < best.cost ? next : best));
  return { corners: cornersOf(point), width: (point[3] - point[2] + point[5] - point[4]) / 2 };
}
