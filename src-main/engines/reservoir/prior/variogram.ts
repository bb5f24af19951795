import type { FieldSpec } from '../../../../src-shared/reservoir/study-file.ts';

/** The distance of an offset in cells, in units of the variogram's range along it. */
export function scaledDistance({
  range,
  angle,
}: Pick<FieldSpec, 'range' | 'angle'>): (di: number, dj: number, dk: number) => number {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return (di, dj, dk) =>
    Math.sqrt(
      ((cos * di + sin * dj) / range[0]) ** 2 +
        ((cos * dj - sin * di) / range[1]) ** 2 +
        (dk / range[2]) ** 2,
    );
}

/** One less the spherical variogram, for a sill of 1. */
export const sphericalCorrelation = (distance: number): number =>
  distance < 1 ? 1 - 1.5 * distance + 0.5 * distance ** 3 : 0;
