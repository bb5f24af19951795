import type { Box, ReservoirGrid, Span } from '../../../src-shared/reservoir/study-file.ts';

export type Counts = ReservoirGrid['cells'];

export const cellCount = ([ni, nj, nk]: Counts): number => ni * nj * nk;

/** The first and last cell of a span, counted from 0. One that is left out is the whole axis. */
export function endsOf(span: Span | undefined, count: number): [number, number] {
  if (span === undefined) return [0, count - 1];
  return typeof span === 'number' ? [span - 1, span - 1] : [Math.min(...span) - 1, Math.max(...span) - 1];
}

export function boxEnds({ i, j, k }: Box, counts: Counts): [number, number][] {
  return [i, j, k].map((span, axis) => endsOf(span, counts[axis]));
}

/** Cells are numbered from 0 in order of i, then j, then k. */
export function cellsIn(box: Box, counts: Counts): number[] {
  const [is, js, ks] = boxEnds(box, counts);
  const cells: number[] = [];
  for (let k = ks[0]; k <= ks[1]; k++)
    for (let j = js[0]; j <= js[1]; j++)
      for (let i = is[0]; i <= is[1]; i++) cells.push(i + counts[0] * (j + counts[1] * k));
  return cells;
}

export type Place = [i: number, j: number, k: number];

export const placeOf = (cell: number, [ni, nj]: Counts): Place => [
  cell % ni,
  Math.floor(cell / ni) % nj,
  Math.floor(cell / (ni * nj)),
];
