import type { FieldSpec } from '../../../../src-shared/reservoir/study-file.ts';
import { cholesky, solveFactored } from '../../numerics/cholesky.ts';
import type { RandomStream } from '../../numerics/random-stream.ts';
import { indexes } from '../../numerics/sequences.ts';
import { cellCount, placeOf, type Counts, type Place } from '../cells.ts';
import { scaledDistance, sphericalCorrelation } from './variogram.ts';

const NEIGHBOURS = 24;
const COARSEST_SPACING = 16;

/** Every offset within the range, nearest first, three numbers each. */
function offsetsInRange(field: FieldSpec, counts: Counts): Int32Array {
  const distance = scaledDistance(field);
  const across = Math.max(field.range[0], field.range[1]);
  const [ri, rj, rk] = [across, across, field.range[2]].map((range, axis) =>
    Math.min(Math.floor(range), counts[axis] - 1),
  );
  const found: [number, ...Place][] = [];
  for (let k = -rk; k <= rk; k++) {
    for (let j = -rj; j <= rj; j++)
      for (let i = -ri; i <= ri; i++) if (distance(i, j, k) < 1) found.push([distance(i, j, k), i, j, k]);
  }
  return Int32Array.from(found.sort((a, b) => a[0] - b[0]).flatMap(([, ...offset]) => offset));
}

/** At random, but coarse grids first, so that a few near neighbours still carry the long ranges. */
function randomPath(counts: Counts, stream: RandomStream): number[] {
  const keys = new Float64Array(cellCount(counts)).map((_, cell) => {
    const bits = placeOf(cell, counts).reduce((all, index) => all | index, COARSEST_SPACING);
    return stream.uniform() - (bits & -bits);
  });
  return indexes(0, keys.length).sort((a, b) => keys[a] - keys[b]);
}

/**
 * Fields of log-permeability that honour the known cells, by sequential Gaussian simulation with simple kriging
 * (Deutsch and Journel, 1998). They share one path, so each kriging system is solved once for them all.
 */
export function simulateFields(
  field: FieldSpec,
  counts: Counts,
  known: Map<number, number>,
  { count, stream, report }: { count: number; stream: RandomStream; report?: (fraction: number) => void },
): Float64Array[] {
  const [ni, nj, nk] = counts;
  const [mean, distance, offsets] = [
    Math.log(field.median),
    scaledDistance(field),
    offsetsInRange(field, counts),
  ];
  const fields = Array.from({ length: count }, () => new Float64Array(cellCount(counts)));
  const isSet = new Uint8Array(cellCount(counts));
  for (const [cell, value] of known) {
    isSet[cell] = 1;
    for (const values of fields) values[cell] = value;
  }
  const [system, weights, near] = [
    new Float64Array(NEIGHBOURS ** 2),
    new Float64Array(NEIGHBOURS),
    new Float64Array(NEIGHBOURS),
  ];
  const [cells, places] = [new Int32Array(NEIGHBOURS), new Int32Array(NEIGHBOURS)];
  const correlation = (a: number, b: number): number =>
    sphericalCorrelation(
      distance(offsets[a] - offsets[b], offsets[a + 1] - offsets[b + 1], offsets[a + 2] - offsets[b + 2]),
    );

  randomPath(counts, stream).forEach((cell, done) => {
    if (done % 1024 === 0) report?.(done / isSet.length);
    if (isSet[cell]) return;
    const [i, j, k] = placeOf(cell, counts);
    let size = 0;
    // The first offset is the cell itself.
    for (let at = 3; at < offsets.length && size < NEIGHBOURS; at += 3) {
      const a = i + offsets[at];
      const b = j + offsets[at + 1];
      const c = k + offsets[at + 2];
      if (a < 0 || a >= ni || b < 0 || b >= nj || c < 0 || c >= nk || !isSet[a + ni * (b + nj * c)]) continue;
      cells[size] = a + ni * (b + nj * c);
      places[size++] = at;
    }
    for (let a = 0; a < size; a++) {
      weights[a] = near[a] = correlation(places[a], 0);
      for (let b = 0; b <= a; b++) system[a * size + b] = correlation(places[a], places[b]);
    }
    cholesky(system, size, system);
    solveFactored(system, size, weights);
    let left = 1;
    for (let a = 0; a < size; a++) left -= weights[a] * near[a];
    const deviation = Math.sqrt(field.variance * Math.max(0, left));
    for (const values of fields) {
      let value = mean + deviation * stream.normal();
      for (let a = 0; a < size; a++) value += weights[a] * (values[cells[a]] - mean);
      values[cell] = value;
    }
    isSet[cell] = 1;
  });
  return fields;
}
