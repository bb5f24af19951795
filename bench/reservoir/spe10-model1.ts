import { readFileSync } from 'node:fs';
import { simulateMember } from '../../src-main/engines/reservoir/simulators/built-in.ts';
import type { ReservoirGrid, TwoPhaseSpec } from '../../src-shared/reservoir/study-file.ts';
import { realData } from '../real-data.ts';

/** The comparison starts just before the gas breaks through. */
const FIRST_DAY = 500;

export interface Spe10Case {
  grid: ReservoirGrid;
  spec: TwoPhaseSpec;
  permeability: Float64Array;
  /** OPM Flow's cumulative oil, in stb. */
  reference: { day: number; oil: number }[];
}

function rowsOf(name: string): number[][] {
  const lines = readFileSync(realData('reservoir', `spe10_model1_${name}.csv`), 'utf8')
    .trim()
    .split('\n');
  return lines.slice(1).map((line) => line.split(',').map(Number));
}

/** Model 1 of the Tenth SPE Comparative Solution Project (Christie and Blunt, 2001). */
export function readSpe10(): Spe10Case {
  const permeability = new Float64Array(2000);
  for (const [i, k, md] of rowsOf('perm')) permeability[i - 1 + 100 * (k - 1)] = md;
  return {
    grid: { cells: [100, 1, 20], size: [25, 25, 2.5], porosity: 0.2 },
    spec: {
      type: 'two-phase',
      oil: { viscosity: 1, density: 43.68 },
      injected: { phase: 'gas', viscosity: 0.01, density: 0.0624 },
      relativePermeability: rowsOf('relperm').map(([saturation, gas, oil]) => [saturation, gas, oil]),
      verticalRatio: 1,
      wells: [
        { name: 'GI', i: 1, j: 1, diameter: 1, rate: 246.1 },
        { name: 'OP', i: 100, j: 1, diameter: 1, pressure: 95 },
      ],
    },
    permeability,
    reference: rowsOf('flow').map(([day, , oil]) => ({ day, oil })),
  };
}

/** Runs the case, and returns the largest error in cumulative oil, in per cent. */
export function largestOilError({ grid, spec, permeability, reference }: Spe10Case): number {
  const compared = reference.filter(({ day }) => day >= FIRST_DAY);
  const task = { member: 0, permeability, start: null, days: compared.map(({ day }) => day) };
  const { values } = simulateMember(grid, spec, ['oilTotal'], task, () => undefined);
  return 100 * Math.max(...compared.map(({ oil }, row) => Math.abs(values[row] / oil - 1)));
}
