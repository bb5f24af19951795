import { centre, clamp, dot, dotFrom } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';

/**
 * `swing` passes the loop's swings and stops a wandering load. `odd-harmonics` does so for a regular cycle, and stops
 * the even ones too, which a band never makes. `edges` passes the quick changes, where a slip shows.
 */
export type Passband = 'swing' | 'edges' | 'odd-harmonics';

/** Each lag is its phase lag at the window's period, as a share of 90 degrees: 0 is a pure gain, and 1 an integrator. */
export interface Lags {
  lag: number;
  secondLag: number;
}

export interface ResponseFit extends Lags {
  /** In samples. It need not be whole. */
  delay: number;
  /** Of the lags' output, with the process's sign taken out. 0 if PV does not follow at all. */
  gain: number;
  /** The share of PV's filtered variance that is left unexplained. */
  error: number;
}

/** In multiples of the time constant whose corner lies at the window's period. */
const FILTERS: Record<Passband, { drift: number; highPass: number; lowPass: number }> = {
  swing: { drift: 4, highPass: 2, lowPass: 0.06 },
  'odd-harmonics': { drift: 0, highPass: 0.7, lowPass: 0.08 },
  edges: { drift: 2, highPass: 0.3, lowPass: 0.13 },
};

export const timeConstantOf = (lag: number, period: number): number =>
  lag > 0.97 ? Infinity : (Math.tan((lag * Math.PI) / 2) * period) / (2 * Math.PI);

/**
 * Fits PV by the simulated response to a valve's movement, with both sides filtered alike. Given the lags, the best
 * gain has a closed form. Its sign is fixed, which keeps the fit from finding the inverse of the controller.
 */
export class ResponseFitter {
  /** Filtered PV, from `first` on. */
  readonly target: Float64Array;
  /** The start is spent on the filters, the dead time, and the unknown first state of valve and process. */
  readonly first: number;
  readonly #period: number;
  readonly #sign: number;
  readonly #poles: { drift: number; high: number; low: number };
  readonly #energy: number;
  /** Half a period, over which a difference leaves only odd harmonics. 0 where a high-pass takes the drift out. */
  readonly #comb: number;
  readonly #response: Float64Array;
  /** Running sums of the response and of its square. */
  readonly #sums: Float64Array;
  readonly #squares: Float64Array;
  /** Of the response with the target, for each dead time tried. */
  readonly #matches: Float64Array;

  constructor({ pv, period }: CycleWindow, sign: number, passband: Passband) {
    const poleAt = (multiple: number): number => Math.exp((-2 * Math.PI) / (multiple * period));
    const filter = FILTERS[passband];
    this.#period = period;
    this.#sign = sign;
    this.#poles = { drift: poleAt(filter.drift), high: poleAt(filter.highPass), low: poleAt(filter.lowPass) };
    this.#comb = passband === 'odd-harmonics' ? Math.round(period / 2) : 0;
    this.first = this.#comb + Math.ceil(Math.min(0.7 * period, pv.length / 6)) + 1;
    this.target = centre(this.filter(pv).subarray(this.first)).map((value) => sign * value);
    this.#energy = dot(this.target, this.target);
    this.#matches = new Float64Array(this.first + 4);
    [this.#response, this.#sums, this.#squares] = [0, 1, 1].map((more) => new Float64Array(pv.length + more));
  }

  filter(values: Float64Array, filtered: Float64Array = new Float64Array(values.length)): Float64Array {
    const { drift, high, low } = this.#poles;
    const comb = this.#comb;
    filtered[0] = 0;
    for (let k = 1, once = 0, twice = 0, smooth = 0; k < values.length; k++) {
      const next = comb
        ? values[k] - values[Math.max(0, k - comb)]
        : drift * once + (values[k] - values[k - 1]);
      twice = high * twice + (next - once);
      once = next;
      filtered[k] = smooth = low * smooth + (1 - low) * twice;
    }
    return filtered;
  }

  /** The best of some whole dead times, for a filtered position. With `isFine`, also of those between them. */
  fit(position: Float64Array, { lag, secondLag }: Lags, delays: number[], isFine = false): ResponseFit {
    this.#respond(position, lag, secondLag);
    let delay = 0;
    let match = 0;
    let explained = 0;
    for (let i = 0; i < delays.length; i++) {
      if (i % 4 === 0) this.#matchFour(delays, i);
      const trialMatch = this.#matches[i];
      const share = trialMatch > 0 ? trialMatch ** 2 / this.#energyAt(delays[i]) : 0;
      if (!(share > explained && share < Infinity)) continue;
      delay = delays[i];
      match = trialMatch;
      explained = share;
    }
    const fit = { lag, secondLag, delay, gain: explained && explained / match, error: 1 };
    if (isFine && explained > 0) explained = this.#blend(fit, match, explained, delays);
    fit.error = clamp(1 - explained / this.#energy || 1, 1e-9, 1);
    return fit;
  }

  /** What a fit makes of a filtered position, to set beside `target`. */
  predict(position: Float64Array, { lag, secondLag, delay, gain }: ResponseFit): Float64Array {
    this.#respond(position, lag, secondLag);
    const [start, share] = [this.first - Math.floor(delay), delay % 1];
    const response = this.#response;
    const predicted = new Float64Array(this.target.length);
    for (let k = 0; k < predicted.length; k++)
      predicted[k] = gain * (response[start + k] + share * (response[start + k - 1] - response[start + k]));
    return centre(predicted);
  }

  /** The unfiltered response, in PV's unit, but for an unknown level and drift. */
  simulate(position: Float64Array, fit: ResponseFit): Float64Array {
    return this.predict(centre(position), { ...fit, gain: this.#sign * fit.gain });
  }

  #respond(position: Float64Array, lag: number, secondLag: number): void {
    const pole = Math.exp(-1 / timeConstantOf(lag, this.#period));
    const second = Math.exp(-1 / timeConstantOf(secondLag, this.#period));
    const response = this.#response;
    const sums = this.#sums;
    const squares = this.#squares;
    for (let k = 0, input = 0, state = 0, total = 0, square = 0; k < position.length; k++) {
      input = second * input + (1 - second) * position[k];
      response[k] = state = pole * state + input;
      sums[k + 1] = total += state;
      squares[k + 1] = square += state * state;
    }
  }

  #match(delay: number): number {
    return dotFrom(this.target, 0, this.#response, this.first - delay, this.target.length);
  }

  /** A sum waits for its own last addition, so four side by side take little longer than one. */
  #matchFour(delays: number[], from: number): void {
    const { target, first } = this;
    const response = this.#response;
    const last = delays.length - 1;
    const a = first - delays[from];
    const b = first - delays[Math.min(from + 1, last)];
    const c = first - delays[Math.min(from + 2, last)];
    const d = first - delays[Math.min(from + 3, last)];
    let totalA = 0;
    let totalB = 0;
    let totalC = 0;
    let totalD = 0;
    for (let k = 0; k < target.length; k++) {
      const value = target[k];
      totalA += value * response[a + k];
      totalB += value * response[b + k];
      totalC += value * response[c + k];
      totalD += value * response[d + k];
    }
    this.#matches[from] = totalA;
    this.#matches[from + 1] = totalB;
    this.#matches[from + 2] = totalC;
    this.#matches[from + 3] = totalD;
  }

  #sumAt(delay: number): number {
    return this.#sums[this.#response.length - delay] - this.#sums[this.first - delay];
  }

  #energyAt(delay: number): number {
    const squares = this.#squares[this.#response.length - delay] - this.#squares[this.first - delay];
    return squares - this.#sumAt(delay) ** 2 / this.target.length;
  }

  /** A dead time between two samples is a blend of the responses at both. Returns what that explains. */
  #blend(fit: ResponseFit, match: number, explained: number, delays: number[]): number {
    const { delay } = fit;
    const [energy, response] = [this.#energyAt(delay), this.#response];
    for (const next of [delay - 1, delay + 1]) {
      if (next < 0 || next > delays[delays.length - 1]) continue;
      const products = dotFrom(response, this.first - delay, response, this.first - next, this.target.length);
      const overlap = products - (this.#sumAt(delay) * this.#sumAt(next)) / this.target.length;
      const nextMatch = this.#matches[delays.indexOf(next)] ?? this.#match(next);
      const nextEnergy = this.#energyAt(next);
      const determinant = energy * nextEnergy - overlap ** 2;
      const own = (match * nextEnergy - nextMatch * overlap) / determinant;
      const other = (nextMatch * energy - match * overlap) / determinant;
      if (!(
        determinant > 1e-9 * energy ** 2 &&
        own > 0 &&
        other > 0 &&
        own * match + other * nextMatch > explained
      ))
        continue;
      explained = own * match + other * nextMatch;
      Object.assign(fit, { gain: own + other, delay: delay + ((next - delay) * other) / (own + other) });
    }
    return explained;
  }
}
