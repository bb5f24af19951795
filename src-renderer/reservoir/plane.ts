import type { MatchResult } from '../../src-shared/reservoir/match-result.ts';
import type { Span } from '../../src-shared/reservoir/study-file.ts';

export type GridAxis = 'i' | 'j' | 'k';
type Grid = Pick<MatchResult, 'cells' | 'wells'>;

/** A cut through the grid, at one cell along `axis`. */
export interface Plane {
  axis: GridAxis;
  index: number;
}

/** Counted from 1, at the top left. */
export interface PlaneCell {
  column: number;
  row: number;
}

export interface WellMark {
  name: string;
  columns: [first: number, last: number];
  rows: [first: number, last: number];
  isInPlane: boolean;
}

export const PLANES = {
  k: { name: 'Layer', across: 'i', down: 'j' },
  j: { name: 'Vertical section along i', across: 'i', down: 'k' },
  i: { name: 'Vertical section along j', across: 'j', down: 'k' },
} as const;

export const AXIS_TITLES = { i: 'i (cell)', j: 'j (cell)', k: 'k (layer, from the top)' };

export const cellsAlong = ({ cells }: Grid, axis: GridAxis): number => cells['ijk'.indexOf(axis)];

function endsOf(span: Span | undefined, count: number): [number, number] {
  return typeof span === 'number' ? [span, span] : (span ?? [1, count]);
}

/** Through the first well, where the data say most. */
export function planeAcross(grid: Grid, axis: GridAxis): Plane {
  return { axis, index: endsOf(grid.wells.at(0)?.at[axis], cellsAlong(grid, axis))[0] };
}

/** A layer, unless the grid is itself a vertical section. */
export function firstPlane(grid: Grid): Plane {
  const thin = (['k', 'j', 'i'] as const).find((axis) => cellsAlong(grid, axis) === 1);
  return planeAcross(grid, thin ?? 'k');
}

export function wellMarks(grid: Grid, { axis, index }: Plane): WellMark[] {
  const { across, down } = PLANES[axis];
  return grid.wells.map(({ name, at }) => {
    const [columns, rows, [first, last]] = [across, down, axis].map((each) =>
      endsOf(at[each], cellsAlong(grid, each)),
    );
    return { name, columns, rows, isInPlane: first <= index && index <= last };
  });
}

export function nameCell({ axis, index }: Plane, { column, row }: PlaneCell): string {
  const { across, down } = PLANES[axis];
  const at = { [axis]: index, [across]: column, [down]: row };
  return `i ${at.i}, j ${at.j}, k ${at.k}`;
}
