import type { IdentifiedController } from '../../../src-shared/loops/control.ts';
import { subtract } from '../numerics/filters.ts';
import { constantRuns, runsWhere, type Run } from '../numerics/runs.ts';
import { leastBy } from '../numerics/sequences.ts';
import { extent, isConstant, mean } from '../numerics/statistics.ts';
import type { ClosedLoopData } from './closed-loop-data.ts';
import { findGap } from './controller-gap.ts';
import { identifyOnOff } from './identify-on-off.ts';

/** Changes over one sample are exact for clean data. Longer ones see through rounding and compression. */
const SPANS = [1, 4, 16, 64];
const FEWEST_ROWS = 15;
const LEAST_EXPLAINED = 0.7;
/** OP that rests this long is in manual, at a limit or in a gap, and says nothing of the settings. */
export const SHORTEST_HOLD = 20;
/** Integral action counts once it would take no more than this many records to repeat the proportional action. */
const LONGEST_INTEGRAL_RECORDS = 5;
/** In samples. */
const INSTRUMENT_MEMORY = 4;
/** In standard errors. */
const SURE_INSTRUMENT = 4;
const MARKED_BIAS = 1.15;
/** Only so close a fit gives the proportional part well enough to take it out. */
const CLOSE_FIT = 0.99;
/** Of a gap as it was found. An error between this and the whole may lie on either side of the true edge. */
const SURELY_IN_GAP = 0.95;

interface PiFit {
  proportional: number;
  /** Per sample. */
  integral: number;
  explainedVariance: number;
  runs: Run[];
}

/** Least squares for the change of OP = proportional × the change of the error + integral × its sum. */
function fitPi(error: Float64Array, op: Float64Array, runs: Run[], span: number): PiFit | null {
  let pp = 0,
    pi = 0,
    ii = 0,
    po = 0,
    io = 0,
    oo = 0,
    rows = 0;
  for (const { from, to } of runs) {
    for (let k = from + 1, total = 0; k < to; k++) {
      total += error[k] - (k - span > from ? error[k - span] : 0);
      if (k - span < from) continue;
      const change = error[k] - error[k - span];
      const move = op[k] - op[k - span];
      pp += change * change;
      pi += change * total;
      ii += total * total;
      po += change * move;
      io += total * move;
      oo += move * move;
      rows++;
    }
  }
  const determinant = pp * ii - pi * pi;
  if (rows < FEWEST_ROWS * span || !(determinant > 0 && oo > 0)) return null;
  const [proportional, integral] = [(po * ii - io * pi) / determinant, (io * pp - po * pi) / determinant];
  return { proportional, integral, explainedVariance: (proportional * po + integral * io) / oo, runs };
}

/**
 * A controller that scans faster than its log has summed other noise than was logged, so least squares understates
 * its integral action. That action's own past is an instrument which the noise does not reach.
 */
function unbiasedIntegral(
  error: Float64Array,
  op: Float64Array,
  { proportional, integral, runs }: PiFit,
): number {
  let pastAction = 0,
    pastError = 0,
    squares = 0,
    rows = 0;
  const actionAt = (k: number): number => op[k] - op[k - 1] - proportional * (error[k] - error[k - 1]);
  for (const { from, to } of runs) {
    for (let k = from + 3, past = 0; k < to; k++) {
      past += (actionAt(k - 2) - past) / INSTRUMENT_MEMORY;
      pastAction += past * actionAt(k);
      pastError += past * error[k];
      squares += (past * error[k]) ** 2;
      rows++;
    }
  }
  const ratio = pastAction / pastError / integral;
  const isSure = rows > FEWEST_ROWS && Math.abs(pastError) > SURE_INSTRUMENT * Math.sqrt(squares);
  return isSure && ratio > MARKED_BIAS && ratio < Infinity ? ratio * integral : integral;
}

/** A coarsely logged OP also rests in automatic, but it dithers between its rests, and an operator does not. */
function restsFromRounding(op: Float64Array, holds: Run[]): boolean {
  if (holds.length < FEWEST_ROWS) return false;
  return constantRuns(op, 2).length > 2 * holds.length;
}

/** Where PV leaves the gap for only a sample or two at a time, the settings show in OP's jumps at its edge. */
function fitAcrossGap(
  error: Float64Array,
  { op, manual, bridged }: ClosedLoopData,
  gap: number,
): PiFit | null {
  const acting = error.map((value) => (Math.abs(value) < gap ? 0 : value));
  const isAtEdge = (k: number): boolean => acting[k] === 0 && Math.abs(error[k]) > SURELY_IN_GAP * gap;
  const runs = runsWhere(op.length, (k) => !manual?.[k] && !bridged?.[k] && !isAtEdge(k));
  const fit = fitPi(acting, op, runs, 1);
  return fit && fit.explainedVariance > CLOSE_FIT ? fit : null;
}

/** OP is a known function of SP and PV, so a regression finds it. `null` where none accounts for OP's moves. */
export function identifyController(data: ClosedLoopData): IdentifiedController | null {
  const { pv, op, sp, manual, bridged, stepSeconds } = data;
  if (isConstant(op)) return null;
  const error = subtract(sp ?? new Float64Array(pv.length).fill(mean(pv)), pv);
  const onOff = manual?.includes(1) ? null : identifyOnOff(error, op);
  if (onOff) return onOff;

  const gap = sp && findGap(error, data);
  const [low, high] = extent(op);
  const fitsWithout = (holds: Run[]): PiFit[] => {
    const isLeftOut = manual?.slice() ?? new Uint8Array(op.length);
    for (const { from, to } of holds) isLeftOut.fill(1, from, to);
    const runs = runsWhere(
      op.length,
      (k) =>
        !isLeftOut[k] && op[k] > low && op[k] < high && !(gap && (Math.abs(error[k]) < gap || bridged?.[k])),
    );
    return SPANS.flatMap((span) => fitPi(error, op, runs, span) ?? []);
  };
  const holds = constantRuns(op, SHORTEST_HOLD);
  const fits = [holds, ...(restsFromRounding(op, holds) ? [[]] : [])].flatMap(fitsWithout);
  const plain = fits.length > 0 ? leastBy(fits, ({ explainedVariance }) => -explainedVariance) : null;
  const fit = plain ?? (gap ? fitAcrossGap(error, data, gap) : null);
  if (!fit || !(fit.explainedVariance > LEAST_EXPLAINED)) return null;

  const { proportional, explainedVariance } = fit;
  const integral = plain && explainedVariance > CLOSE_FIT ? unbiasedIntegral(error, op, fit) : fit.integral;
  // An integral-only controller leaves a proportional part of either sign, within a sample of nothing.
  const isIntegralOnly = Math.abs(proportional) < Math.abs(integral);
  const sign = Math.sign(isIntegralOnly ? integral : proportional);
  const gain = Math.max(sign * proportional, Math.abs(integral) / 10);
  const repeatsPerRecord = (sign * integral * op.length) / gain;
  const hasIntegral = repeatsPerRecord > 1 / LONGEST_INTEGRAL_RECORDS;
  // With no set point logged, a quick process that follows OP looks just like a proportional controller.
  if (repeatsPerRecord < -1 || (!sp && !hasIntegral && explainedVariance < 0.995)) return null;
  return {
    kind: 'pi',
    action: sign > 0 ? 'reverse' : 'direct',
    gain,
    integralSeconds: hasIntegral ? (gain / Math.abs(integral)) * stepSeconds : null,
    gap,
    explainedVariance: Math.min(1, explainedVariance),
  };
}
