import { clamp, dot } from '../../numerics/statistics.ts';
import { Workspace, type Routines } from '../../simd/workspace.ts';
import { respond, type Lags, type ResponseFit, type ResponseFitter } from './response-fit.ts';

/** Whole dead times, in samples. */
export interface Delays {
  shortest: number;
  step: number;
  count: number;
}

/** Finds the dead time and the gain that suit a valve's movement and a pair of lags. */
export class DelaySearch {
  readonly #routines: Routines;
  readonly #first: number;
  readonly #period: number;
  readonly #target: Float64Array;
  readonly #energy: number;
  readonly #response: Float64Array;
  /** For each dead time: the response's product with the target, its sum, and its energy about its mean. */
  readonly #matches: Float64Array;
  readonly #sums: Float64Array;
  readonly #energies: Float64Array;
  readonly #product: Float64Array;

  /** The search must not outlive `work`. */
  static use<Result>(fitter: ResponseFitter, work: (search: DelaySearch) => Result): Result {
    const bytes = 8 * (2 * fitter.target.length + 4 * fitter.first);
    return Workspace.use(bytes, (workspace) => work(new DelaySearch(fitter, workspace)));
  }

  private constructor({ first, target, period }: ResponseFitter, workspace: Workspace) {
    this.#routines = workspace.routines;
    this.#first = first;
    this.#period = period;
    this.#target = workspace.copyOf(target);
    this.#energy = dot(target, target);
    this.#response = workspace.doubles(first + target.length);
    [this.#matches, this.#sums, this.#energies, this.#product] = [first, first, first, 1].map((length) =>
      workspace.doubles(length),
    );
  }

  /** The best of the dead times, for a filtered position. With `isFine` and a step of 1, also of those between them. */
  fit(position: Float64Array, lags: Lags, { shortest, step, count }: Delays, isFine = false): ResponseFit {
    const longest = shortest + (count - 1) * step;
    respond(position, lags, this.#period, this.#response);
    this.#measure(longest);
    const matches = this.#matches;
    this.#routines.slidingDots(
      matches.byteOffset,
      count,
      this.#target.byteOffset,
      this.#target.length,
      this.#addressAt(shortest),
      -step,
    );
    let best = -1;
    let explained = 0;
    for (let i = 0; i < count; i++) {
      const share = matches[i] > 0 ? matches[i] ** 2 / this.#energies[shortest + i * step] : 0;
      if (!(share > explained && share < Infinity)) continue;
      best = i;
      explained = share;
    }
    const fit = { lag: lags.lag, secondLag: lags.secondLag, delay: 0, gain: 0, error: 1 };
    if (best < 0) return fit;
    const delay = (fit.delay = shortest + best * step);
    fit.gain = explained / matches[best];
    for (let side = -1; isFine && side <= 1; side += 2) {
      if (delay + side < 0 || delay + side > longest) continue;
      const nextMatch =
        best + side >= 0 ? matches[best + side] : this.#productOf(this.#target.byteOffset, delay + side);
      explained = this.#blend(fit, delay, side, matches[best], nextMatch, explained);
    }
    fit.error = clamp(1 - explained / this.#energy || 1, 1e-9, 1);
    return fit;
  }

  /** Of the part of the response that lies beside the target. */
  #addressAt(delay: number): number {
    return this.#response.byteOffset + 8 * (this.#first - delay);
  }

  #productOf(address: number, delay: number): number {
    this.#routines.slidingDots(
      this.#product.byteOffset,
      1,
      address,
      this.#target.length,
      this.#addressAt(delay),
      0,
    );
    return this.#product[0];
  }

  /** Each further sample of dead time takes one value in at the start, and drops one at the end. */
  #measure(longest: number): void {
    const response = this.#response;
    const { length } = this.#target;
    let total = 0;
    for (let k = this.#first; k < response.length; k++) total += response[k];
    let squares = this.#productOf(this.#addressAt(0), 0);
    for (let delay = 0, start = this.#first - 1; delay <= longest; delay++, start--) {
      this.#sums[delay] = total;
      this.#energies[delay] = squares - (total * total) / length;
      total += response[start] - response[start + length];
      squares += response[start] ** 2 - response[start + length] ** 2;
    }
  }

  /** A dead time between two samples is a blend of the responses at both. Takes it if it explains more, and says how much. */
  #blend(
    fit: ResponseFit,
    delay: number,
    side: number,
    match: number,
    nextMatch: number,
    explained: number,
  ): number {
    const next = delay + side;
    const energy = this.#energies[delay];
    const nextEnergy = this.#energies[next];
    const overlap =
      this.#productOf(this.#addressAt(delay), next) -
      (this.#sums[delay] * this.#sums[next]) / this.#target.length;
    const determinant = energy * nextEnergy - overlap ** 2;
    const own = (match * nextEnergy - nextMatch * overlap) / determinant;
    const other = (nextMatch * energy - match * overlap) / determinant;
    const blended = own * match + other * nextMatch;
    if (!(determinant > 1e-9 * energy ** 2 && own > 0 && other > 0 && blended > explained)) return explained;
    fit.gain = own + other;
    fit.delay = delay + (side * other) / (own + other);
    return blended;
  }
}
