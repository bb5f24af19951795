import { removeDrift, subtract } from '../../numerics/filters.ts';
import { correlation } from '../../numerics/statistics.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';

/**
 * +1 if opening the valve raises PV, else -1. Feedback is negative, so this is the controller's own sign,
 * which the data show plainly: OP follows the error (P), and so does its slope (I). Fixing the sign keeps
 * a fit from finding the inverse of the controller in place of the process.
 */
export function processSign({ pv, op, sp, stepSeconds }: Stretch, periodSeconds: number): 1 | -1 {
  const period = periodSeconds / stepSeconds;
  const error = removeDrift(sp ? subtract(sp, pv) : pv.map((value) => -value), period);
  const output = removeDrift(op, period);
  const span = Math.max(1, Math.round(period / 8));
  const slope = subtract(output.subarray(2 * span), output);
  return correlation(output, error) + correlation(slope, error.subarray(span, -span)) >= 0 ? 1 : -1;
}
