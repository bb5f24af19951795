import { dot } from '../../numerics/statistics.ts';
import { notApplicable, type TestOutcome } from './outcome.ts';

/** Horch's limits on both of his indices amount to these shifts between two sines. */
const EVEN_BELOW_DEGREES = 30;
const ODD_ABOVE_DEGREES = 60;

/**
 * Horch (1999): under stiction the cross-correlation of OP and PV is an odd function of the lag, and
 * otherwise an even one. Both signals have a mean of zero; the period is in samples.
 */
export function crossCorrelationTest(op: Float64Array, pv: Float64Array, period: number): TestOutcome {
  const reach = Math.ceil(0.75 * period);
  const at = (lag: number): number =>
    (lag < 0 ? dot(op.subarray(-lag), pv) : dot(pv.subarray(lag), op)) / (pv.length - Math.abs(lag));
  const atZero = at(0);
  let peak = Math.abs(atZero);
  const [left, right] = [-1, 1].map((side) => {
    for (let lag = 1, last = atZero; lag <= reach; lag++) {
      const value = at(side * lag);
      if (value > 0 !== last > 0) return lag - value / (value - last);
      peak = Math.max(peak, Math.abs(value));
      last = value;
    }
    return NaN;
  });
  if (Number.isNaN(left + right) || peak === 0) return notApplicable('OP and PV do not swing together.');

  const byCrossings = (90 * Math.abs(left - right)) / (left + right);
  const byHeight = (Math.acos(Math.abs(atZero) / peak) * 180) / Math.PI;
  const isOdd = Math.min(byCrossings, byHeight) >= ODD_ABOVE_DEGREES;
  const isEven = Math.max(byCrossings, byHeight) <= EVEN_BELOW_DEGREES;
  return {
    answer: isOdd ? 'yes' : isEven ? 'no' : 'unknown',
    detail:
      `OP and PV are ${Math.round(byCrossings)}° apart by the zero crossings, and ${Math.round(byHeight)}° by the height at no lag. ` +
      `Both above ${ODD_ABOVE_DEGREES}° means stiction, both below ${EVEN_BELOW_DEGREES}° none.`,
  };
}
