import type { ProcessModel } from '../../../../src-shared/loops/control.ts';
import { continuousModel } from '../../control/sampled-model.ts';
import { removeDrift, subtract } from '../../numerics/filters.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { indexes, leastBy } from '../../numerics/sequences.ts';
import { addScaled, centre, dot, spanBetween, squared } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { DelaySearch } from './delay-search.ts';
import { ResponseFitter, timeConstantOf, type Passband, type ResponseFit } from './response-fit.ts';
import { moveValve, VALVE_STARTS, type ValveKind, type ValveModel, type ValveStart } from './valve-models.ts';

export interface ValveFit extends ResponseFit {
  valve: ValveModel;
}

/** What is known of the process beforehand. */
export interface ProcessPrior {
  /** Of its gain. */
  sign: number;
  longestDelaySeconds: number;
}

/** S as a share of OP's swing, and J as a share of S. */
type Shape = [kind: ValveKind, band: number, jump: number, start?: ValveStart];

const FREE: Shape = ['sliding', 0, 0];
const BANDS = [0.06, 0.12, 0.2, 0.3, 0.42, 0.55, 0.68, 0.8, 0.9];
/** A valve that sticks after every slip drifts out of step unless its band is nearly right. */
const FINE_BANDS = indexes(0, 18).map((i) => 0.95 * 0.86 ** i);
const BACKLASH: Shape[] = BANDS.map((band) => ['sliding', band, 0]);
const STICKY: Shape[] = [
  ...BANDS.slice(2).flatMap((band): Shape[] => [
    ['sliding', band, 0.25],
    ['sliding', band, 0.7],
    ['slipping', band, 0.4],
  ]),
  ...FINE_BANDS.map((band): Shape => ['slipping', band, 1]),
];
const COARSE_LAGS = [0.05, 0.55, 1];
/** A narrow band with a dead time imitates a wide one, so the best of each is refined, unless it is far behind. */
const WIDE_BAND = 0.45;
const RIVAL_ERROR = 2.5;
const FREE_LAGS = [0, 0.12, 0.25, 0.5, 0.75, 1];
const LONGEST_SECOND_LAG = 0.5;
const WIDEST_BAND = 1.15;

/** Fits PV from OP through a valve and a linear process, by simulation error. Dead times are shares of the period. */
export class HammersteinFitter {
  /** OP's swing from peak to peak. */
  readonly swing: number;
  readonly response: ResponseFitter;
  readonly window: CycleWindow;
  readonly sign: number;
  readonly #longestDelay: number;
  readonly #stem: Float64Array;
  readonly #filtered: Float64Array;
  #filteredShape: Shape | null = null;

  constructor(window: CycleWindow, { sign, longestDelaySeconds }: ProcessPrior, passband: Passband) {
    this.#longestDelay = Math.floor(longestDelaySeconds / window.stepSeconds) + 2;
    this.swing = spanBetween(removeDrift(window.op, 2 * window.period), 0.01, 0.99);
    this.response = new ResponseFitter(window, sign, passband);
    this.window = window;
    this.sign = sign;
    [this.#stem, this.#filtered] = [new Float64Array(window.op.length), new Float64Array(window.op.length)];
  }

  /** Dead time alone can make a loop cycle, and is then half the period. */
  free(): ValveFit {
    return this.#best([FREE], FREE_LAGS, 0.5, [0.12, 0.12]);
  }

  /** Play without a jump. */
  backlash(): ValveFit {
    return this.#best(BACKLASH, COARSE_LAGS, 0.125, [0.2, 0.12, 0.12]);
  }

  sticky(): ValveFit {
    return this.#best(STICKY, COARSE_LAGS, 0.2, [0.2, 0.12, 0.06, 0.2]);
  }

  /** On a process with one lag and no dead time, so that all lateness is the valve's. */
  prompt(): ValveFit {
    return this.#best([...STICKY, ...BACKLASH], COARSE_LAGS, 0, [0.2, 0, 0.06, 0.2]);
  }

  position(
    { valve }: Pick<ValveFit, 'valve'>,
    stem: Float64Array = new Float64Array(this.#stem.length),
  ): Float64Array {
    return valve.band > 0 ? moveValve(valve, this.window.fineOp, this.window.period, stem) : this.window.op;
  }

  /** Filtered PV less the fit's response. Any valve may have a curved characteristic, so that is taken out too. */
  residual(fit: ValveFit): Float64Array {
    const { response } = this;
    const [linear, curved] = [this.position(fit), squared(centre(this.window.op))].map((values) =>
      response.predict(response.filter(values), fit),
    );
    const rest = subtract(response.target, linear);
    const bend = dot(rest, curved) / dot(curved, curved) || 0;
    addScaled(rest, curved, -bend);
    return rest;
  }

  /** The fit's process as first order plus dead time, by Skogestad's half rule. */
  processOf({ lag, secondLag, delay, gain }: ValveFit): ProcessModel {
    const { period, stepSeconds } = this.window;
    const [first, second] = [lag, secondLag].map((share) => timeConstantOf(share, period));
    const [slow, quick] = [Math.max(first, second), Math.min(first, second)];
    const pole = Math.exp(-1 / (slow + quick / 2));
    const inputGain = this.sign * gain * (first === Infinity ? 1 : (1 - pole) / (1 - Math.exp(-1 / first)));
    // The fit lets PV answer within the sample, where equation 4.1 has it answer at the next.
    return continuousModel({ pole, inputGain, delay: Math.max(0, delay - 1 + quick / 2) }, stepSeconds);
  }

  #best(shapes: Shape[], lags: number[], longestDelay: number, steps: number[]): ValveFit {
    return DelaySearch.use(this.response, (search) =>
      this.#searchGrid(search, shapes, lags, longestDelay, steps),
    );
  }

  /** The cost jumps wherever a slip comes or goes, so the search starts from a grid. Only axes with a step are searched. */
  #searchGrid(
    search: DelaySearch,
    shapes: Shape[],
    lags: number[],
    longestDelay: number,
    steps: number[],
  ): ValveFit {
    const longest = Math.min(
      this.#longestDelay,
      this.response.first - 1,
      Math.floor(longestDelay * this.window.period) + 1,
    );
    const coarseStep = Math.max(1, Math.round(this.window.period / (shapes.length > 1 ? 20 : 40)));
    const coarse = { shortest: 0, step: coarseStep, count: Math.floor(longest / coarseStep) + 1 };
    const starts = shapes.flatMap((shape) =>
      lags.map((lag) => {
        const { delay, error } = search.fit(this.#filteredAt(shape), { lag, secondLag: 0 }, coarse);
        return { shape, lag, delay, error };
      }),
    );
    const isWide = ({ shape }: { shape: Shape }): boolean => shape[1] > WIDE_BAND;
    const best = leastBy(starts, ({ error }) => error);
    const rivals = starts.filter(
      (start) =>
        isWide(start) !== isWide(best) && start.error < RIVAL_ERROR * best.error && start.error < 0.8,
    );
    const chosen = rivals.length > 0 ? [best, leastBy(rivals, ({ error }) => error)] : [best];
    const refined = chosen.map((start) => this.#refine(search, start, steps, coarseStep, longest));
    return leastBy(refined, ({ error }) => error);
  }

  #refine(
    search: DelaySearch,
    from: { shape: Shape; lag: number; delay: number },
    steps: number[],
    delayStep: number,
    longestDelay: number,
  ): ValveFit {
    const [kind, band, firstJump] = from.shape;
    const shortest = Math.max(0, from.delay - 2 * delayStep);
    const delays = {
      shortest,
      step: 1,
      count: Math.min(longestDelay, from.delay + delayStep) - shortest + 1,
    };
    const shapeAt = (start: ValveStart, point: number[]): Shape => [
      kind,
      band * Math.exp(point[2] ?? 0),
      point[3] ?? firstJump,
      start,
    ];
    const fitAt = (start: ValveStart, point: number[]): ResponseFit =>
      search.fit(
        this.#filteredAt(shapeAt(start, point)),
        { lag: point[0], secondLag: point[1] },
        delays,
        true,
      );
    const start =
      band > 0 ? leastBy([...VALVE_STARTS], (trial) => fitAt(trial, [from.lag, 0]).error) : 'centred';
    const costOf = (point: number[]): number => {
      const [lag, secondLag, logBand = 0, jump = 1] = point;
      const isProcess = lag >= 0 && lag <= 1 && secondLag >= 0 && secondLag <= LONGEST_SECOND_LAG;
      return isProcess &&
        (jump > 0.1 || jump === firstJump) &&
        jump <= 1 &&
        band * Math.exp(logBand) < WIDEST_BAND
        ? fitAt(start, point).error
        : Infinity;
    };
    const { point } = patternSearch(costOf, [from.lag, 0, 0, firstJump].slice(0, steps.length), steps, 2);
    return { ...fitAt(start, point), valve: this.#valveOf(shapeAt(start, point)) };
  }

  #valveOf([kind, band, jump, start = 'cycling']: Shape): ValveModel {
    return { kind, start, band: band * this.swing, slipJump: jump * band * this.swing };
  }

  /** Several fits in a row try the same valve, so it is moved only once for them. */
  #filteredAt(shape: Shape): Float64Array {
    if (![0, 1, 2, 3].every((i) => this.#filteredShape?.[i] === shape[i]))
      this.response.filter(this.position({ valve: this.#valveOf(shape) }, this.#stem), this.#filtered);
    this.#filteredShape = shape;
    return this.#filtered;
  }
}
