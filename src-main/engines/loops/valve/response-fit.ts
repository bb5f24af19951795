import { centre } from '../../numerics/statistics.ts';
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

/** Writes what two lags in a row make of a position. */
export function respond(
  position: Float64Array,
  { lag, secondLag }: Lags,
  period: number,
  response: Float64Array,
): Float64Array {
  const pole = Math.exp(-1 / timeConstantOf(lag, period));
  const second = Math.exp(-1 / timeConstantOf(secondLag, period));
  for (let k = 0, input = 0, state = 0; k < position.length; k++) {
    input = second * input + (1 - second) * position[k];
    response[k] = state = pole * state + input;
  }
  return response;
}

/**
 * Fits PV by the simulated response to a valve's movement, with both sides filtered alike. Given the lags, the best
 * gain has a closed form. Its sign is fixed, which keeps the fit from finding the inverse of the controller.
 */
export class ResponseFitter {
  /** Filtered PV, from `first` on. */
  readonly target: Float64Array;
  /** The start is spent on the filters, the dead time, and the unknown first state of valve and process. */
  readonly first: number;
  readonly period: number;
  readonly #sign: number;
  readonly #poles: { drift: number; high: number; low: number };
  /** Half a period, over which a difference leaves only odd harmonics. 0 where a high-pass takes the drift out. */
  readonly #comb: number;

  constructor({ pv, period }: CycleWindow, sign: number, passband: Passband) {
    const poleAt = (multiple: number): number => Math.exp((-2 * Math.PI) / (multiple * period));
    const filter = FILTERS[passband];
    this.period = period;
    this.#sign = sign;
    this.#poles = { drift: poleAt(filter.drift), high: poleAt(filter.highPass), low: poleAt(filter.lowPass) };
    this.#comb = passband === 'odd-harmonics' ? Math.round(period / 2) : 0;
    this.first = this.#comb + Math.ceil(Math.min(0.7 * period, pv.length / 6)) + 1;
    this.target = centre(this.filter(pv).subarray(this.first)).map((value) => sign * value);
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

  /** What a fit makes of a filtered position, to set beside `target`. */
  predict(position: Float64Array, fit: ResponseFit): Float64Array {
    const { delay, gain } = fit;
    const response = respond(position, fit, this.period, new Float64Array(position.length));
    const [start, share] = [this.first - Math.floor(delay), delay % 1];
    const predicted = new Float64Array(this.target.length);
    for (let k = 0; k < predicted.length; k++)
      predicted[k] = gain * (response[start + k] + share * (response[start + k - 1] - response[start + k]));
    return centre(predicted);
  }

  /** The unfiltered response, in PV's unit, but for an unknown level and drift. */
  simulate(position: Float64Array, fit: ResponseFit): Float64Array {
    return this.predict(centre(position), { ...fit, gain: this.#sign * fit.gain });
  }
}
