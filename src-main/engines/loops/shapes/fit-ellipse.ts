import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot } from '../../numerics/statistics.ts';
import type { Corner, Outline, Points } from './plane.ts';

const SEGMENTS = 64;
/** The inverse of the matrix C for which [a b c] C [a b c]' = 4ac - b². */
const INVERSE_CONSTRAINT = new Matrix([
  [0, 0, 0.5],
  [0, -1, 0],
  [0.5, 0, 0],
]);

function scatter(rows: Float64Array[], columns: Float64Array[]): Matrix {
  return new Matrix(rows.map((row) => columns.map((column) => dot(row, column))));
}

/** [a b c d e f] of ax² + bxy + cy² + dx + ey + f = 0, with a > 0. */
function fitConic({ x, y }: Points): number[] | null {
  const quadratic = [x.map((v) => v * v), x.map((v, k) => v * y[k]), y.map((v) => v * v)];
  const linear = [x, y, x.map(() => 1)];
  const mixed = scatter(quadratic, linear);
  const decomposition = new SingularValueDecomposition(scatter(linear, linear));
  if (!(decomposition.condition < 1e10)) return null;
  // Eliminating d, e and f leaves a 3 by 3 eigenproblem that stays regular for a perfect ellipse.
  const toLinear = decomposition.solve(mixed.transpose()).neg();
  const reduced = INVERSE_CONSTRAINT.mmul(scatter(quadratic, quadratic).add(mixed.mmul(toLinear)));
  const vectors = new EigenvalueDecomposition(reduced).eigenvectorMatrix.transpose().to2DArray();
  const vector = vectors.find(([a, b, c]) => 4 * a * c > b * b);
  if (!vector) return null;
  const conic = [...vector, ...toLinear.mmul(Matrix.columnVector(vector)).to1DArray()];
  return conic.map((coefficient) => coefficient * Math.sign(vector[0]));
}

/**
 * Direct least-squares ellipse (Fitzgibbon, Pilu and Fisher, 1996). Its width is the chord along x through
 * the centre. Null if the points lie on a line.
 */
export function fitEllipse(points: Points): Outline | null {
  const conic = fitConic(points);
  if (!conic) return null;
  const [a, b, c, d, e, f] = conic;
  const determinant = 4 * a * c - b * b;
  const centreX = (b * e - 2 * c * d) / determinant;
  const centreY = (b * d - 2 * a * e) / determinant;
  // About the centre, the ellipse is a (x + b y / 2a)² + (determinant / 4a) y² = level.
  const level = -(f + (d * centreX + e * centreY) / 2);
  if (!(level > 0)) return null;
  const halfChord = Math.sqrt(level / a);
  const halfHeight = Math.sqrt((4 * a * level) / determinant);
  const corners = Array.from({ length: SEGMENTS + 1 }, (_, i): Corner => {
    const angle = (2 * Math.PI * (i % SEGMENTS)) / SEGMENTS;
    const rise = halfHeight * Math.sin(angle);
    return [centreX + halfChord * Math.cos(angle) - (b * rise) / (2 * a), centreY + rise];
  });
  return { corners, width: 2 * halfChord };
}
