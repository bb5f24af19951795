import type { IdentifiedController, PiSettings } from '../../../src-shared/loops/control.ts';
import { subtract } from '../numerics/filters.ts';
import { constantRuns, lengthOf, smallestStep, type Run } from '../numerics/runs.ts';
import { extent, isConstant, mean, median, spanBetween, sum } from '../numerics/statistics.ts';
import { turningPoints } from '../numerics/turning-points.ts';
import type { ClosedLoopData } from './closed-loop-data.ts';
import { findGap } from './controller-gap.ts';
import { SHORTEST_HOLD } from './identify-controller.ts';

/** In OP's smallest steps: a controller that wanted to move this far would have. */
const LEAST_WITHHELD_MOVE = 8;
/** Of the time, where no controller was found. A controller with a coarse output dithers more. */
const LEAST_HELD_SHARE = 0.8;
const MOST_TURNS_BY_HAND = 20;

/** How far the controller would have moved OP during the run. */
function withheldMove(
  { pv, sp, stepSeconds }: ClosedLoopData,
  { gain, integralSeconds }: PiSettings,
  { from, to }: Run,
): number {
  const level = mean(pv);
  let total = 0;
  const moves = pv.subarray(from, to).map((value, k) => {
    const error = (sp?.[from + k] ?? level) - value;
    total += error;
    return gain * (error + (total * stepSeconds) / (integralSeconds ?? Infinity));
  });
  return spanBetween(moves, 0.02, 0.98);
}

/** OP rests at an end of travel, or at an end of its range with the control error pushing it there all the while. */
function isAtLimit(
  { pv, sp, op }: ClosedLoopData,
  controller: IdentifiedController | null,
  { from, to }: Run,
): boolean {
  const [low, high] = extent(op);
  const value = op[from];
  if (value !== low && value !== high) return false;
  if (value === 0 || value === 100) return true;
  if (!controller) return false;
  const error = (sp ? mean(sp.subarray(from, to)) : mean(pv)) - mean(pv.subarray(from, to));
  return error * (controller.action === 'reverse' ? 1 : -1) * (value === high ? 1 : -1) > 0;
}

/** OP goes to and fro by a step or two of the log: more often than by hand, and more evenly than in a random test. */
function isRoundedCycle(op: Float64Array, holds: Run[]): boolean {
  const step = smallestStep(op);
  const levels = Float64Array.from(holds, ({ from }) => op[from]);
  const turns = turningPoints(levels, step / 2);
  if (turns.length <= MOST_TURNS_BY_HAND) return false;
  const swings = turns.slice(1).map((turn, i) => Math.abs(levels[turn] - levels[turns[i]]));
  const periods = turns.slice(2).map((turn, i) => holds[turn].from - holds[turns[i]].from);
  return median(swings) < 2.5 * step && spanBetween(periods, 0.25, 0.75) < 0.3 * median(periods);
}

/** For a loop with no logged mode: 1 where OP stands still although a controller would have moved it. */
export function inferManual(data: ClosedLoopData, controller: IdentifiedController | null): Uint8Array {
  const { pv, sp, op } = data;
  const manual = new Uint8Array(op.length);
  if (controller?.kind === 'on-off' || (sp && findGap(subtract(sp, pv), data) !== null)) return manual;
  const holds = constantRuns(op, SHORTEST_HOLD);
  const isStepped =
    sum(Float64Array.from(holds, lengthOf)) >= LEAST_HELD_SHARE * op.length && !isRoundedCycle(op, holds);
  const leastMove = LEAST_WITHHELD_MOVE * smallestStep(op);
  for (const run of holds) {
    // Behind an analyser, PV and OP rest together.
    if (isConstant(pv.subarray(run.from, run.to)) || isAtLimit(data, controller, run)) continue;
    if (controller ? withheldMove(data, controller, run) > leastMove : isStepped)
      manual.fill(1, run.from, run.to);
  }
  return manual;
}
