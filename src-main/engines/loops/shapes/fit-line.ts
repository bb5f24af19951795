import { centre, dot, extent, mean } from '../../numerics/statistics.ts';
import type { Corner, Outline, Points } from './plane.ts';

/** The line with the least squared distance to the points: their first principal axis. */
export function fitLine(points: Points): Outline {
  const [x, y] = [centre(points.x), centre(points.y)];
  const angle = Math.atan2(2 * dot(x, y), dot(x, x) - dot(y, y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const ends = extent(x.map((value, k) => value * cos + y[k] * sin));
  return {
    corners: ends.map((along): Corner => [mean(points.x) + along * cos, mean(points.y) + along * sin]),
    width: 0,
  };
}
