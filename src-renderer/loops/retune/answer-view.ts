import type { SecondOrderModel } from '../../../src-shared/loops/control.ts';
import type { ModelTrace } from '../../../src-shared/loops/retune.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { extentOf, keepInside } from '../../charts/view.ts';

/** Times the sum of the lags and the dead time: room for a loop to ring and settle. */
const SETTLING = 10;
const FEWEST_POINTS = 20;
/** Of the whole movement. A ramp or a wandering set point has no such step, and is shown whole. */
const LEAST_STEP = 0.3;
/** Of the time that is shown after the step. */
const LEAD_IN = 0.25;

/** The time in which PV answers a move's largest step. */
export function answerView({ times, pv, op, sp }: ModelTrace, model: SecondOrderModel): TimeRange {
  const extent = extentOf(times);
  const moved = sp ?? op;
  // A trace's points are means, so a step may be spread over two of them.
  const steps = moved.slice(2).map((value, k) => Math.abs(value - moved[k]));
  const largest = Math.max(0, ...steps);
  const isEndless = !sp && model.timeConstantSeconds === null;
  if (isEndless || largest <= LEAST_STEP * (Math.max(...moved) - Math.min(...moved))) return extent;

  const at = steps.indexOf(largest);
  // Under sluggish control, PV takes far longer than the process does.
  const step = moved[at + 2] - moved[at];
  const arrival = sp ? pv.findIndex((value, k) => k > at && (sp[at + 2] - value) / step < 0.1) : at;
  if (arrival < 0) return extent;
  const length = Math.max(
    1000 * SETTLING * ((model.timeConstantSeconds ?? 0) + model.secondLagSeconds + model.delaySeconds),
    // A level overshoots, and comes back slowly.
    (model.timeConstantSeconds === null ? 6 : 2) * (times[arrival] - times[at]),
    FEWEST_POINTS * (times[1] - times[0]),
  );
  return keepInside({ from: times[at] - LEAD_IN * length, to: times[at] + length }, extent);
}
