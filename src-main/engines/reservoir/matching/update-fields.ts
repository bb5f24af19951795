import { perturbedAnalysis, type Observation } from '../../filters/ensemble/analysis.ts';
import { applyAnalysis, type Taper } from '../../filters/ensemble/apply-analysis.ts';
import { boxEnds, cellCount, cellsIn } from '../cells.ts';
import type { Study } from '../study.ts';

export type FieldObservation = Observation & { variable: number; variance: number };

type Setting = Pick<Study, 'grid' | 'method' | 'variables'>;

/** Gaspari and Cohn's (1999) taper: 1 at a distance of 0, and 0 from 1 on. */
export function gaspariCohn(distance: number): number {
  const r = 2 * distance;
  if (r >= 2) return 0;
  if (r <= 1) return 1 + r * r * (-5 / 3 + r * (5 / 8 + r * (1 / 2 - r / 4)));
  return 4 - 2 / (3 * r) + r * (-5 + r * (5 / 3 + r * (5 / 8 + r * (-1 / 2 + r / 12))));
}

/** For each variable that has a place, how much it may update each cell. */
function tapersOf({
  grid: { cells: counts },
  method: { distance },
  variables,
}: Setting): (Float32Array | null)[] {
  return variables.map(({ at }) => {
    if (!at || !distance) return null;
    const [is, js, ks] = boxEnds(at, counts).map(([first, last], axis) =>
      Array.from(
        { length: counts[axis] },
        (_, index) => (Math.max(0, first - index, index - last) / distance[axis]) ** 2,
      ),
    );
    const shares = new Float32Array(cellCount(counts));
    let cell = 0;
    for (const k of ks)
      for (const j of js) for (const i of is) shares[cell++] = gaspariCohn(Math.sqrt(i + j + k));
    return shares;
  });
}

/** The cells that share one choice of variables. Those in no region take all; in several, the last. */
function partsOf({
  grid,
  method: { regions },
  variables,
}: Setting): { cells: number[]; uses(variable: number): boolean }[] {
  const owners = new Int32Array(cellCount(grid.cells)).fill(-1);
  regions.forEach((region, at) => cellsIn(region, grid.cells).forEach((cell) => (owners[cell] = at)));
  return [...Map.groupBy(owners.keys(), (cell) => owners[cell])].map(([owner, cells]) => ({
    cells,
    uses: (variable) => owner < 0 || regions[owner].variables.includes(variables[variable].name),
  }));
}

/** Equation 6.18 of the thesis, in place, with localisation by region (its section 6.2.2) and by distance. */
export function updateFields(
  setting: Setting,
  fields: Float64Array[],
  observations: FieldObservation[],
): void {
  const tapers = tapersOf(setting);
  for (const { cells, uses } of partsOf(setting)) {
    const used = observations.filter(({ variable }) => uses(variable));
    if (used.length === 0) continue;
    const isWhole = cells.length === fields[0].length;
    const parts = isWhole
      ? fields
      : fields.map((field) => new Float64Array(cells.length).map((_, at) => field[cells[at]]));
    const taper: Taper = (gains, start, observation) => {
      const shares = tapers[used[observation].variable];
      if (shares) for (let at = 0; at < gains.length; at++) gains[at] *= shares[cells[start + at]];
    };
    const analysis = perturbedAnalysis(
      used,
      Float64Array.from(used, ({ variance }) => variance),
    );
    applyAnalysis(parts, analysis, setting.method.distance && taper);
    if (!isWhole)
      parts.forEach((part, member) => part.forEach((value, at) => (fields[member][cells[at]] = value)));
  }
}
