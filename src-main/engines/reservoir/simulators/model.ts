import type { Box } from '../../../../src-shared/reservoir/study-file.ts';

export const FT3_PER_BARREL = 5.614583;

export interface SimulatedVariable {
  name: string;
  unit: string;
  at: Box | null;
}

/** A reservoir of one permeability field, which moves on a schedule of its own. */
export interface ReservoirModel {
  initialState(): Float64Array;
  /** Where the step from `day` ends. It must not jump with the permeability, or results would. */
  dayAfter(day: number): number;
  /** Moves the state on in place, and returns every variable at the step's end. */
  advance(state: Float64Array, days: number): number[];
}
