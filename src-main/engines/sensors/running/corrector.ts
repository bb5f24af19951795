import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { HeldInput } from '../held-input.ts';
import { Band } from './band.ts';
import { totalVariance, type Forecast } from './bias-filter.ts';
import { Bias } from './bias.ts';
import { FedRun } from './fed-run.ts';

/** A lab value is outlying beyond this many half widths of the band, and this share of the target's range. */
const OUTLYING_HALF_WIDTHS = 2.5;
const OUTLYING_SHARE = 0.1;
/** So many in a row are a lasting jump, and no spike. */
const LASTING_OUTLIERS = 3;
const DRIFT_DEVIATIONS = 2;

interface Banded extends Forecast {
  horizon: number;
  halfWidth: number;
}

/** An estimate as it was issued, in the model's scale. */
export interface Issued {
  /** From the inputs alone. */
  free: number;
  biased: Banded;
  fed: Banded | null;
  chosen: Banded;
}

/** Lets lab values correct a sensor: by a bias, or as a dynamic model's own past if that has done better of late. */
export class Corrector {
  readonly bias: Bias;
  readonly #sensor: Sensor;
  readonly #fedRun: FedRun;
  readonly #biasedBand: Band;
  readonly #fedBand: Band;
  /** Squared errors of late, where both ways gave an estimate: the bias's less the fed run's. */
  #fedLead = 0;
  #lastLabStep = -Infinity;
  /** The side on which the last lab value was outlying, or 0. */
  #outlyingSide = 0;
  #outlyingInARow = 0;

  constructor(sensor: Sensor, inputs: HeldInput[]) {
    this.#sensor = sensor;
    this.bias = new Bias(sensor);
    this.#biasedBand = new Band(totalVariance(sensor.errors));
    this.#fedBand = new Band(totalVariance(sensor.errors));
    this.#fedRun = new FedRun(sensor, inputs);
  }

  get isDrifting(): boolean {
    return Math.abs(this.bias.drift) > DRIFT_DEVIATIONS * Math.sqrt(totalVariance(this.#sensor.errors));
  }

  issue(step: number, free: number): Issued {
    const { value, variance } = this.bias.at(step);
    const horizon = Math.min(step - this.#lastLabStep, step + 1);
    const biased = {
      value: free + value,
      variance,
      horizon,
      halfWidth: this.#biasedBand.halfWidth(variance, horizon),
    };
    const run = this.#fedRun.at(step);
    const fed = run && { ...run, halfWidth: this.#fedBand.halfWidth(run.variance, run.horizon) };
    return { free, biased, fed, chosen: fed && this.#fedLead >= 0 ? fed : biased };
  }

  /**
   * Takes a lab value for `step`, which arrives at `now`. Returns false if it is held back. A second outlying value on
   * the same side shows that the plant has moved, and is believed.
   */
  take(step: number, value: number, issued: Issued | undefined, now: number): boolean {
    const side = issued ? this.#sideOf(value, step, issued) : 0;
    const isHeldBack = side !== 0 && side !== this.#outlyingSide;
    this.#outlyingSide = side;
    this.#outlyingInARow = isHeldBack ? 1 : this.#outlyingInARow + 1;
    // The band caps what one value can teach it, so it can learn from those that may be wrong.
    if (issued) this.#biasedBand.learn(value - issued.biased.value, issued.biased);
    if (issued?.fed) this.#fedBand.learn(value - issued.fed.value, issued.fed);
    if (isHeldBack) return false;
    this.#fedRun.take(step, value, now);
    if (!issued) return true;
    const { free, biased, fed } = issued;
    if (fed) {
      this.#fedLead += 0.02 * ((value - biased.value) ** 2 - (value - fed.value) ** 2 - this.#fedLead);
    }
    const isJump = side !== 0 && this.#outlyingInARow >= LASTING_OUTLIERS;
    this.bias.take(step, value - free, isJump);
    this.#lastLabStep = step;
    return true;
  }

  /** It must surprise both the estimate that was issued and the filter, which knows the lab values since then. */
  #sideOf(value: number, step: number, { free, chosen }: Issued): number {
    const { low, high } = this.#sensor.target;
    const limit = Math.max(OUTLYING_HALF_WIDTHS * chosen.halfWidth, OUTLYING_SHARE * (high - low));
    const surprises = [value - chosen.value, value - free - this.bias.tracked(step).value];
    return surprises.every((surprise) => Math.abs(surprise) > limit) ? Math.sign(surprises[0]) : 0;
  }
}
