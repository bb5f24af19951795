import type { IdentifiedController } from '../../../src-shared/loops/control.ts';
import { lengthOf, runsWhere } from '../numerics/runs.ts';
import { extent, median, spanBetween, sum } from '../numerics/statistics.ts';

const FEWEST_SWITCHES = 4;
/** Of the error's span. An error this near a switching point has reached it. */
const NEAR_SWITCHING = 0.03;
/** Noise, filters and timers make a controller a little late. */
const MOST_OVERDUE_SHARE = 0.15;

/** OP has just two values, too far apart to be the steps of a coarse log, such as 48 and 50. */
export function isTwoPosition(op: Float64Array): boolean {
  const [low, high] = extent(op);
  if (high - low < 0.2 * low) return false;
  const between = runsWhere(op.length, (k) => op[k] > low && op[k] < high);
  // A historian that interpolates or averages puts a sample on some edges.
  return (
    between.every((run) => lengthOf(run) <= 5) && sum(Float64Array.from(between, lengthOf)) <= 0.2 * op.length
  );
}

/** Of the time that OP is off, the share in which the demand is already where OP usually comes on. */
function overdueShare(demand: Float64Array, isOn: (k: number) => boolean): number {
  const starts = runsWhere(demand.length, isOn).filter(({ from }) => from > 0);
  const point =
    median(starts.map(({ from }) => demand[from])) - NEAR_SWITCHING * spanBetween(demand, 0.02, 0.98);
  const whileOff = demand.filter((_, k) => !isOn(k));
  return whileOff.filter((value) => value > point).length / whileOff.length;
}

/** An on-off controller switches as soon as the error reaches a switching point. In a test, PV waits there. */
export function identifyOnOff(error: Float64Array, op: Float64Array): IdentifiedController | null {
  if (!isTwoPosition(op)) return null;
  const [low, high] = extent(op);
  const isHigh = (k: number): boolean => op[k] > (low + high) / 2;
  const isLow = (k: number): boolean => !isHigh(k);
  const switches = runsWhere(op.length, isHigh).length + runsWhere(op.length, isLow).length - 1;
  if (switches < FEWEST_SWITCHES) return null;
  const isPrompt = (up: Float64Array, down: Float64Array): boolean =>
    (overdueShare(up, isHigh) + overdueShare(down, isLow)) / 2 < MOST_OVERDUE_SHARE;
  const negated = error.map((value) => -value);
  if (isPrompt(error, negated)) return { kind: 'on-off', action: 'reverse' };
  return isPrompt(negated, error) ? { kind: 'on-off', action: 'direct' } : null;
}
