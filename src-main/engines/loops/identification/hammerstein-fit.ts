import { decimate, removeDrift } from '../../numerics/filters.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { spanBetween } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { type Stiction, StickyValve } from '../simulation/sticky-valve.ts';
import { createResponseFitter, type Emphasis, type ResponseFit } from './response-fit.ts';

/** The process's lag, S as a share of OP's swing, and J as a share of S. */
type Point = [lag: number, band: number, jump: number];

export interface ValveFit extends ResponseFit {
  stiction: Stiction;
  /** The process's own phase lag at the cycle, as a share of 90 degrees: 0 is a pure gain, 1 an integrator. */
  lag: number;
  /** The fitted stem. */
  position: Float64Array;
}

const BANDS = [0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1];
const JUMPS = [0.05, 0.3, 0.6, 1];
const LAGS = [0.1, 0.55, 1];
const RELAY_LAGS = [0, 0.2, 0.4, 0.6, 0.8, 1];
const REFINED_STARTS = 2;

const coarseGrid = (jump: number): Point[] =>
  LAGS.flatMap((lag) => [0.15, 0.3, 0.5, 0.7, 0.85].map((band): Point => [lag, band, jump]));

const isShare = (value: number): boolean => value >= 0 && value <= 1;

function poleOf(lag: number, period: number): number {
  const timeConstant = (Math.tan((lag * Math.PI) / 2) * period) / (2 * Math.PI);
  return lag > 0.97 ? 1 : Math.exp(-1 / timeConstant);
}

/** Fits PV from OP through a valve and a first-order process, by simulation error. Dead times are in samples. */
export class HammersteinFitter {
  /** OP's swing from peak to peak. */
  readonly swing: number;
  readonly #window: CycleWindow;
  readonly #sign: number;
  readonly #positions = new Map<number, Float64Array>();

  constructor(window: CycleWindow, sign: number) {
    this.swing = spanBetween(removeDrift(window.op, 2 * window.period), 0.01, 0.99);
    this.#window = window;
    this.#sign = sign;
  }

  healthy(emphasis: Emphasis, longestDelay: number): ValveFit {
    const grid = [0, 0.25, 0.5, 0.75, 1].map((lag): Point => [lag, 0, 0]);
    return this.#best(emphasis, longestDelay, grid, [0.125]);
  }

  /** Play without a jump. */
  backlash(emphasis: Emphasis, longestDelay: number): ValveFit {
    return this.#best(emphasis, longestDelay, coarseGrid(0), [0.2, 0.08]);
  }

  /** A valve that does jump, by a fixed fifth of S: the nearest rival to backlash. */
  jumping(emphasis: Emphasis, longestDelay: number): ValveFit {
    return this.#best(emphasis, longestDelay, coarseGrid(0.2), [0.2, 0.08]);
  }

  sticky(emphasis: Emphasis, longestDelay: number): ValveFit {
    const grid = LAGS.flatMap((lag) =>
      BANDS.flatMap((band) => JUMPS.map((jump): Point => [lag, band, jump])),
    );
    return this.#best(emphasis, longestDelay, grid, [0.2, 0.05, 0.15]);
  }

  /** A valve that jumps once for each turn of OP. It needs no S, so it fits where S differs from slip to slip. */
  relay(turns: number[]): ResponseFit {
    const { op, period } = this.#window;
    // The jump comes first and OP answers it, so the wave is set early and the fitted dead time moves it back.
    const lead = Math.round(period / 3);
    const position = new Float64Array(op.length);
    const first = Math.sign(op[turns[0]] - op[turns[1]]);
    [0, ...turns].forEach((turn, i) => position.fill(i % 2 ? first : -first, Math.max(0, turn - lead)));
    const fitResponse = createResponseFitter(this.#window, this.#sign, 'edges');
    const fits = RELAY_LAGS.map((lag) => fitResponse(position, poleOf(lag, period), lead + period / 12));
    return fits.reduce((best, next) => (next.error < best.error ? next : best));
  }

  /**
   * The cost jumps wherever a slip comes or goes, so the search starts from several points of a grid. Only the
   * axes that have a step are searched.
   */
  #best(emphasis: Emphasis, longestDelay: number, grid: Point[], steps: number[]): ValveFit {
    const fitResponse = createResponseFitter(this.#window, this.#sign, emphasis);
    const fitAt = ([lag, band = 0, jump = grid[0][2]]: number[]): ValveFit => {
      const stiction = { band: band * this.swing, slipJump: jump * band * this.swing };
      const position = this.#positionAt(band, jump, stiction);
      return {
        ...fitResponse(position, poleOf(lag, this.#window.period), longestDelay),
        stiction,
        lag,
        position,
      };
    };
    const costOf = (point: number[]): number => {
      const [lag, band = 0, jump = 0] = point;
      return isShare(lag) && band >= 0 && isShare(jump) ? fitAt(point).error : Infinity;
    };
    const { point } = grid
      .map((start) => ({ start: start.slice(0, steps.length), cost: costOf(start) }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, steps.length === 1 ? 1 : REFINED_STARTS)
      .map(({ start }) => patternSearch(costOf, start, steps, 2))
      .reduce((best, next) => (next.cost < best.cost ? next : best));
    return fitAt(point);
  }

  /** Many fits try the same valve, so each is moved only once. */
  #positionAt(band: number, jump: number, stiction: Stiction): Float64Array {
    const { op, fineOp, period } = this.#window;
    if (band === 0) return op;
    const key = Math.round(band * 1e4) * 1e5 + Math.round(jump * 1e4);
    let position = this.#positions.get(key);
    if (!position) {
      const valve = new StickyValve(stiction, fineOp[0]);
      // One cycle as a run-up leaves the stem about where it was at the start.
      const runUp = Math.min(fineOp.length, (period * fineOp.length) / op.length);
      for (let k = 0; k < runUp; k++) valve.move(fineOp[k]);
      const stem = new Float64Array(fineOp.length);
      for (let k = 0; k < fineOp.length; k++) stem[k] = valve.move(fineOp[k]);
      this.#positions.set(key, (position = decimate(stem, fineOp.length / op.length)));
    }
    return position;
  }
}
