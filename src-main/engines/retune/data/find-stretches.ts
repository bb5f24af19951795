import { identifyController, SHORTEST_HOLD } from '../../control/identify-controller.ts';
import { inferManual } from '../../control/infer-manual.ts';
import type { Segment } from '../../loops/preparation/segment.ts';
import { FEWEST_SAMPLES } from '../../loops/study-loop.ts';
import { constantRuns, joinRuns, lengthOf, runsWhere, type Run } from '../../numerics/runs.ts';
import { extent, isConstant } from '../../numerics/statistics.ts';

/** A time in one mode, in which SP moves in automatic or OP in manual. No load reaches that signal. */
export interface Stretch extends Run {
  segment: Segment;
  isManual: boolean;
  /** SP or OP, for all of the segment. */
  excitation: Float64Array;
  /** 1 where the controller held OP at a limit, for all of the segment. */
  saturated: Uint8Array;
}

/** OP that rests this long at an end of its range is clamped there. */
const SHORTEST_CLAMP = 8;
/** In a coarse log, an operator's steps last only a few samples. */
const SHORTEST_STEP = 5;

/** As logged. Without a mode: where OP rests though a controller would have moved it, or while SP tracks PV. */
export function manualIn(segment: Segment): Uint8Array {
  const { pv, sp, op } = segment;
  if (segment.manual) return segment.manual;
  const controller = identifyController(segment);
  const manual = inferManual(segment, controller);
  const resting = constantRuns(op, SHORTEST_STEP).reduce((total, run) => total + lengthOf(run), 0);
  const isSteadySp = !sp || isConstant(sp);
  if (!controller && isSteadySp && resting > 0.95 * op.length && !manual.includes(1)) return manual.fill(1);
  for (const { from, to } of sp ? constantRuns(op, SHORTEST_HOLD) : []) {
    const tracks = pv.subarray(from, to).every((value, k) => value === sp?.[from + k]);
    if (tracks && !isConstant(pv.subarray(from, to))) manual.fill(1, from, to);
  }
  // An operator's quick moves lie between the rests, and a test may begin with its first step.
  const rests = runsWhere(op.length, (k) => manual[k] === 1);
  const ends = [0, op.length].map((at) => ({ from: at, to: at }));
  for (const { from, to } of joinRuns([ends[0], ...rests, ends[1]], SHORTEST_HOLD)) manual.fill(1, from, to);
  return manual;
}

export function saturationIn({ op, opInPercent }: Segment, manual: Uint8Array): Uint8Array {
  const saturated = new Uint8Array(op.length);
  const [low, high] = extent(op);
  const holds = constantRuns(op, SHORTEST_CLAMP).filter(({ from }) => !manual[from]);
  const isAtEnd = ({ from }: Run): boolean => op[from] === low || op[from] === high;
  // An OP that is coarsely logged, or has a gap, rests at every level.
  const isClamped = 2 * holds.filter(isAtEnd).length >= holds.length;
  for (const { from, to } of isClamped ? holds.filter(isAtEnd) : []) saturated.fill(1, from, to);
  for (let k = 0; k < op.length; k++)
    saturated[k] = manual[k] ? 0 : opInPercent && (op[k] <= 0 || op[k] >= 100) ? 1 : saturated[k];
  return saturated;
}

export function findStretches(segment: Segment, manual: Uint8Array, saturated: Uint8Array): Stretch[] {
  return [true, false].flatMap((isManual) => {
    const excitation = isManual ? segment.op : segment.sp;
    if (!excitation) return [];
    return runsWhere(manual.length, (k) => manual[k] === Number(isManual))
      .filter((run) => lengthOf(run) >= FEWEST_SAMPLES && !isConstant(excitation.subarray(run.from, run.to)))
      .map((run) => ({ ...run, segment, isManual, excitation, saturated }));
  });
}
