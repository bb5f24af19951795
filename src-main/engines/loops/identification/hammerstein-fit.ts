import { decimate, removeDrift } from '../../numerics/filters.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { quantiles } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { type Stiction, StickyValve } from '../simulation/sticky-valve.ts';
import { createResponseFitter, type ResponseFit } from './response-fit.ts';

export interface HammersteinFit {
  /** The process behind a healthy valve. */
  linear: ResponseFit;
  /** The process behind a sticky one. */
  sticky: ResponseFit;
  stiction: Stiction;
  /** OP's swing from peak to peak. */
  swing: number;
  /** How often the fitted valve changed direction. */
  reversals: number;
}

/** S as a share of OP's swing, and J as a share of S. */
const BANDS = [0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const JUMPS = [0.05, 0.3, 0.6, 1];
/** The process's own phase lag at the cycle, as a share of 90 degrees: 0 is a pure gain, 1 an integrator. */
const LAGS = [0.1, 0.55, 1];
const REFINED_STARTS = 3;

function poleOf(lag: number, period: number): number {
  const timeConstant = (Math.tan((lag * Math.PI) / 2) * period) / (2 * Math.PI);
  return lag > 0.97 ? 1 : Math.exp(-1 / timeConstant);
}

/**
 * Fits PV from OP twice, through a healthy valve and through a sticky one, by simulation error.
 * `longestDelay` bounds the dead time behind the sticky valve, in samples.
 */
export function fitHammerstein(
  window: CycleWindow,
  sign: number,
  longestDelay = window.period / 4,
): HammersteinFit {
  const { op, fineOp, period } = window;
  const fit = createResponseFitter(window, sign);
  const [low, high] = quantiles(removeDrift(op, 2 * period), [0.01, 0.99]);
  const swing = high - low;
  const runUp = Math.min(fineOp.length, (period * fineOp.length) / op.length);
  const stem = new Float64Array(fineOp.length);
  const isShare = (value: number): boolean => value >= 0 && value <= 1;

  const stictionAt = ([, band, jump]: number[]): Stiction => ({
    band: band * swing,
    slipJump: jump * band * swing,
  });
  const moveValve = (stiction: Stiction): Float64Array => {
    const valve = new StickyValve(stiction, fineOp[0]);
    // One cycle as a run-up leaves the stem about where it was at the start.
    for (let k = 0; k < runUp; k++) valve.move(fineOp[k]);
    for (let k = 0; k < fineOp.length; k++) stem[k] = valve.move(fineOp[k]);
    return decimate(stem, fineOp.length / op.length);
  };
  const stickyAt = (point: number[]): ResponseFit =>
    fit(moveValve(stictionAt(point)), poleOf(point[0], period), longestDelay);
  // Dead time alone can make a loop cycle, and is then half the period.
  const linearAt = ([lag]: number[]): ResponseFit => fit(op, poleOf(lag, period), period / 2);

  const linearCost = (point: number[]): number => (isShare(point[0]) ? linearAt(point).error : Infinity);
  const stickyCost = (point: number[]): number =>
    isShare(point[0]) && point[1] > 0 && isShare(point[2]) ? stickyAt(point).error : Infinity;

  const linear = bestOf(linearCost, [[0], [0.25], [0.5], [0.75], [1]], [0.125]);
  const grid = LAGS.flatMap((lag) => BANDS.flatMap((band) => JUMPS.map((jump) => [lag, band, jump])));
  const sticky = bestOf(stickyCost, grid, [0.2, 0.05, 0.15]);
  const stiction = stictionAt(sticky);
  const reversals = countReversals(moveValve(stiction));
  return { linear: linearAt(linear), sticky: stickyAt(sticky), stiction, swing, reversals };
}

function countReversals(position: Float64Array): number {
  let [reversals, direction] = [0, 0];
  for (let k = 1; k < position.length; k++) {
    const move = Math.sign(position[k] - position[k - 1]);
    if (move * direction < 0) reversals++;
    if (move !== 0) direction = move;
  }
  return reversals;
}

/** The cost jumps wherever a slip comes or goes, so the search starts from several points of a grid. */
function bestOf(costOf: (point: number[]) => number, grid: number[][], steps: number[]): number[] {
  return grid
    .map((point) => ({ point, cost: costOf(point) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, REFINED_STARTS)
    .map(({ point }) => patternSearch(costOf, point, steps, 2))
    .reduce((best, next) => (next.cost < best.cost ? next : best)).point;
}
