import { clamp } from '../../numerics/statistics.ts';
import type { ActiveSet } from './active-set.ts';
import { removeRow, solveLower, solveUpper, type Triangle } from './updatable-cholesky.ts';
import type { KernelCache } from './kernel-cache.ts';

/** Added to the diagonal, as a share of it, to outweigh the rounding of the cached kernel. */
const RIDGE = 1e-6;

/** The positions of the coefficients that are neither zero nor at the cost. */
export function freePositions({ coefficients, dual: { cost } }: ActiveSet): number[] {
  const free = [];
  for (let k = 0; k < coefficients.length; k++)
    if (coefficients[k] !== 0 && Math.abs(coefficients[k]) < cost) free.push(k);
  return free;
}

/**
 * Moves the free coefficients to their joint optimum, leaving each one that meets a bound on the way at that bound.
 * With a high cost, SMO alone would zigzag there in hundreds of thousands of steps.
 */
export function newtonStep(active: ActiveSet, cache: KernelCache, free: number[]): void {
  const { residuals, riseShift } = active;
  const { cost } = active.dual;
  const { triangle, positions } = factorKernel(active, cache, free);
  const values = Float64Array.from(positions, (k) => active.coefficients[k]);
  const moving = positions.map((_, i) => i);
  const ones = solveLower(triangle, new Float64Array(positions.length).fill(1));
  const gains = solveLower(
    triangle,
    Float64Array.from(positions, (k) => residuals[k] + riseShift[k]),
  );
  const direction = new Float64Array(positions.length);

  while (moving.length > 1) {
    // Taking out the intercept keeps the coefficients' sum at zero.
    let along = 0;
    let square = 0;
    for (let i = 0; i < moving.length; i++) {
      along += ones[i] * gains[i];
      square += ones[i] * ones[i];
    }
    for (let i = 0; i < moving.length; i++) direction[i] = gains[i] -= (along / square) * ones[i];
    solveUpper(triangle, direction);

    let share = 1;
    let blocker = -1;
    let blockedAt = 0;
    for (let i = 0; i < moving.length; i++) {
      const sign = Math.sign(active.coefficients[positions[moving[i]]]);
      const bound = sign * direction[i] > 0 ? sign * cost : 0;
      const room = Math.abs((bound - values[moving[i]]) / direction[i]);
      if (room < share) [share, blocker, blockedAt] = [room, i, bound];
    }
    for (let i = 0; i < moving.length; i++) {
      values[moving[i]] = clamp(values[moving[i]] + share * direction[i], -cost, cost);
      gains[i] *= 1 - share;
    }
    if (blocker < 0) break;
    values[moving.splice(blocker, 1)[0]] = blockedAt;
    removeRow(triangle, blocker, [ones, gains]);
  }
  active.move(positions, values, cache);
}

/** Leaves out each row that would make the matrix indefinite, as the sigmoid kernel can. */
function factorKernel(
  active: ActiveSet,
  cache: KernelCache,
  free: number[],
): { triangle: Triangle; positions: number[] } {
  const triangle: Triangle = [];
  const positions: number[] = [];
  const store = new Float64Array((free.length * (free.length + 1)) / 2);
  for (const k of free) {
    const size = positions.length;
    const kernels = cache.row(k);
    const row = store.subarray((size * (size + 1)) / 2, ((size + 1) * (size + 2)) / 2);
    for (let j = 0; j < size; j++) row[j] = kernels[positions[j]];
    solveLower(triangle, row);
    const ridge = RIDGE * Math.abs(active.diagonal[k]);
    let pivot = active.diagonal[k] + ridge;
    for (let j = 0; j < size; j++) pivot -= row[j] * row[j];
    if (!(pivot > ridge / 2)) continue;
    row[size] = Math.sqrt(pivot);
    triangle.push(row);
    positions.push(k);
  }
  return { triangle, positions };
}
