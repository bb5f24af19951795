import type { ShapeFit, ValveShape } from '../../../../src-shared/loops/diagnosis.ts';
import { isConstant, mean, standardDeviation } from '../../numerics/statistics.ts';
import { fitEllipse } from './fit-ellipse.ts';
import { fitLine } from './fit-line.ts';
import { fitTrapezoid } from './fit-trapezoid.ts';
import { withDistanceFrom, type Outline, type Points } from './plane.ts';

const FITTERS: [ValveShape, (points: Points) => Outline | null][] = [
  ['line', fitLine],
  ['ellipse', fitEllipse],
  ['trapezoid', fitTrapezoid],
];

/**
 * A closed shape has two sides to catch points with: on a noisy line it leaves 0.6 of the line's error.
 * So the line ranks first unless a closed shape leaves clearly less than that.
 */
const LINE_ALLOWANCE = 0.5;

/** A fit's error with that allowance made. The small term settles ties between perfect fits for the line. */
export function fitError({ shape, rmse }: ShapeFit): number {
  return shape === 'line' ? LINE_ALLOWANCE * (rmse + 1e-6) : rmse + 1e-6;
}

/** Each shape fitted with both axes scaled to unit spread, best first. None if either axis is constant. */
export function fitShapes(points: Points): ShapeFit[] {
  if (isConstant(points.x) || isConstant(points.y)) return [];
  const [meanX, meanY] = [mean(points.x), mean(points.y)];
  const [spreadX, spreadY] = [standardDeviation(points.x), standardDeviation(points.y)];
  const scaled = {
    x: points.x.map((value) => (value - meanX) / spreadX),
    y: points.y.map((value) => (value - meanY) / spreadY),
  };
  return FITTERS.flatMap(([shape, fit]) => {
    const outline = fit(scaled);
    if (!outline) return [];
    return {
      shape,
      rmse: withDistanceFrom(scaled, (distanceTo) => distanceTo(outline.corners)),
      width: outline.width * spreadX,
      outline: {
        x: outline.corners.map(([x]) => meanX + x * spreadX),
        y: outline.corners.map(([, y]) => meanY + y * spreadY),
      },
    };
  }).sort((a, b) => fitError(a) - fitError(b));
}
