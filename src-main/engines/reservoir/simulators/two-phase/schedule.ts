import type { ReservoirGrid, TwoPhaseSpec } from '../../../../../src-shared/reservoir/study-file.ts';
import { cellCount } from '../../cells.ts';
import { INTERVALS, type Mobility } from './mobility.ts';
import { DARCY, PSI_PER_FOOT } from './network.ts';

/** In pore volumes injected. The opening step only finds the rates and pressures of day 0. */
const OPENING_STEP = 1e-7;
const EARLY_STEP = 0.002;
/** Shares of the time gone by: the longest later step, and the most that the total flow may lag. */
const GROWTH = 0.015;
const LONGEST_LAG = 0.2;

export interface Schedule {
  dayAfter(day: number): number;
  /** How far a step of this length moves the total flow towards that of the pressure equation. */
  relaxation(days: number): number;
}

/**
 * Pressure and saturation are solved in turn, so a step longer than gravity needs to level the fluids of two
 * neighbouring columns would overshoot, and the flow would slosh. Relaxing the flow damps that.
 */
export function scheduleOf(
  grid: ReservoirGrid,
  spec: TwoPhaseSpec,
  mobility: Mobility,
  permeability: Float64Array,
): Schedule {
  const { cells, size, porosity } = grid;
  const injection = spec.wells.reduce((sum, { rate }) => sum + (rate ?? 0), 0);
  const daysToFill = (cellCount(cells) * size[0] * size[1] * size[2] * porosity) / injection;
  const meanMd = permeability.reduce((sum, md) => sum + md) / permeability.length;
  const head = Math.abs(spec.oil.density - spec.injected.density) * PSI_PER_FOOT * (cells[2] - 1) * size[2];
  const slower = Math.min(mobility.oil[0], mobility.injected[INTERVALS]);
  const closeness = [0, 1].reduce((sum, axis) => sum + (cells[axis] > 1 ? size[axis] ** -2 : 0), 0);
  const daysToLevel = porosity / (DARCY * meanMd * slower * head * closeness);
  return {
    dayAfter(day) {
      if (day === 0) return OPENING_STEP * daysToFill;
      const longest = Math.min(GROWTH * day, Math.sqrt(LONGEST_LAG * day * daysToLevel));
      return day + Math.max(EARLY_STEP * daysToFill, longest);
    },
    relaxation: (days) => Math.min(1, daysToLevel / days),
  };
}
