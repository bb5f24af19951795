import { subtract } from '../../numerics/filters.ts';
import { median } from '../../numerics/statistics.ts';

/** Of the usual change from one sample to the next. Rounding in an export stays below it. */
const STRAIGHT = 0.002;

/**
 * The share of samples that the historian really kept. It draws straight lines between those, so all others have
 * no curvature (Thornhill, Choudhury and Shah, 2004).
 */
export function keptShare(pv: Float64Array): number {
  const changes = subtract(pv.subarray(1), pv);
  const tolerance = STRAIGHT * median(changes.map(Math.abs));
  const bends = subtract(changes.subarray(1), changes).filter((bend) => Math.abs(bend) > tolerance);
  return bends.length / pv.length;
}
