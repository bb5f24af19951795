import { extent, mean } from '../../numerics/statistics.ts';

/** Many control systems let OP run a little past either end of travel. */
const OVERRANGE = 10;
/** An OP with no unit that stays this near an end of travel is a fraction, or has been centred or standardised. */
const LOWEST_MEAN = 4;

/** Whether a width along OP can be given in percent of the valve's travel. */
export function isOpInPercent(op: Float64Array, unit: string | null): boolean {
  const [low, high] = extent(op);
  if (low < -OVERRANGE || high > 100 + OVERRANGE) return false;
  return unit?.trim() ? /%|percent|pct/i.test(unit) : Math.abs(mean(op) - 50) < 50 - LOWEST_MEAN;
}
