import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { HeldInput } from '../held-input.ts';
import { totalVariance, type Forecast } from './bias-filter.ts';
import { FedRun } from './fed-run.ts';
import { copyOf, noLessons, type Lessons } from './lessons.ts';

/** A lab value is outlying beyond this many half widths of the band, and this share of the target's range. */
const OUTLYING_HALF_WIDTHS = 2.5;
const OUTLYING_SHARE = 0.1;
/** So many in a row are a lasting jump, and no spike. */
const LASTING_OUTLIERS = 3;
/** In widths of the target's range. A slipped decimal point or a wrong unit is likelier than such a move. */
const WILD_RANGES = 2;
/** So many lab values after a second outlying one can still undo it. */
const RECONSIDERED_FOR = 3;
const DRIFT_DEVIATIONS = 2;

interface Banded extends Forecast {
  horizon: number;
  halfWidth: number;
}

/** An estimate as it was issued, in the model's scale. */
export interface Issued {
  /** From the inputs alone. */
  free: number;
  /** Whether an input was frozen, or far outside its range. */
  hasFault: boolean;
  biased: Banded;
  fed: Banded | null;
  chosen: Banded;
}

/** Lets lab values correct a sensor: by a bias, or as a dynamic model's own past if that has done better of late. */
export class Corrector {
  readonly #sensor: Sensor;
  readonly #fedRun: FedRun;
  #lessons: Lessons;
  /** What is learnt while an input is at fault says nothing of the model once it is back, so it is kept apart. */
  #underFault: Lessons | null = null;
  /** The lessons from before outlying values were believed, and for how many more lab values they are kept. */
  #fallback: { lessons: Lessons; left: number } | null = null;
  /** The side on which the last lab value was outlying, or 0. */
  #outlyingSide = 0;
  #outlyingInARow = 0;

  constructor(sensor: Sensor, inputs: HeldInput[]) {
    this.#sensor = sensor;
    this.#lessons = noLessons(sensor);
    this.#fedRun = new FedRun(sensor, inputs);
  }

  /** Call it at every step, before the lab values that arrive there. */
  moveTo(time: number): void {
    this.#lessons.bias.moveTo(time);
    this.#underFault?.bias.moveTo(time);
  }

  isDrifting(hasFault: boolean): boolean {
    const { drift } = this.#lessonsFor(hasFault).bias;
    return Math.abs(drift) > DRIFT_DEVIATIONS * Math.sqrt(totalVariance(this.#sensor.errors));
  }

  issue(step: number, free: number, hasFault: boolean): Issued {
    const lessons = this.#lessonsFor(hasFault);
    const biased = biasedEstimate(lessons, step, free);
    const run = this.#fedRun.at(step);
    const fed = run && { ...run, halfWidth: lessons.fedBand.halfWidth(run.variance, run.horizon) };
    return { free, hasFault, biased, fed, chosen: fed && lessons.fedLead >= 0 ? fed : biased };
  }

  /** Takes a lab value for `step`, which arrives at `now`. Returns false if it is held back. */
  take(step: number, value: number, issued: Issued | undefined, now: number): boolean {
    if (!issued) this.#outlyingSide = 0;
    const isBelieved = !issued || this.#learn(step, value, this.#reconsidered(step, value, issued));
    if (isBelieved) this.#fedRun.take(step, value, now);
    return isBelieved;
  }

  #lessonsFor(hasFault: boolean): Lessons {
    return (hasFault && this.#underFault) || this.#lessons;
  }

  /** A value that is back where it was before the outlying ones undoes them. Returns the estimate to judge it by. */
  #reconsidered(step: number, value: number, issued: Issued): Issued {
    if (this.#fallback?.left === 0 || issued.hasFault) this.#fallback = null;
    if (!this.#fallback) return issued;
    this.#fallback.left--;
    const { lessons } = this.#fallback;
    const biased = biasedEstimate(lessons, step, issued.free);
    const miss = Math.abs(value - biased.value);
    const surprise = value - issued.free - this.#lessons.bias.tracked(step).value;
    if (miss > this.#limitFor(biased) || 2 * miss > Math.abs(surprise)) return issued;
    [this.#lessons, this.#fallback] = [lessons, null];
    return { ...issued, biased, fed: null, chosen: biased };
  }

  /** A second outlying value on the same side shows that the plant has moved, and is believed unless it is wild. */
  #learn(step: number, value: number, issued: Issued): boolean {
    const { free, hasFault, biased, fed, chosen } = issued;
    this.#underFault = hasFault ? (this.#underFault ?? copyOf(this.#lessons)) : null;
    const lessons = this.#lessonsFor(hasFault);
    const side = this.#sideOf(value, step, issued);
    this.#outlyingInARow =
      side !== 0 && side === this.#outlyingSide ? this.#outlyingInARow + 1 : Math.abs(side);
    this.#outlyingSide = side;
    const { low, high } = this.#sensor.target;
    const isWild = Math.abs(value - chosen.value) > WILD_RANGES * (high - low);
    const isHeldBack = this.#outlyingInARow === 1 || (this.#outlyingInARow === 2 && isWild);
    if (this.#outlyingInARow === 2 && !hasFault)
      this.#fallback = { lessons: copyOf(lessons), left: RECONSIDERED_FOR };
    // The band caps what one value can teach it, so it can learn from those that may be wrong.
    lessons.biasedBand.learn(value - biased.value, biased);
    if (fed) lessons.fedBand.learn(value - fed.value, fed);
    if (isHeldBack) return false;
    if (fed)
      lessons.fedLead += 0.02 * ((value - biased.value) ** 2 - (value - fed.value) ** 2 - lessons.fedLead);
    lessons.bias.take(step, value - free, this.#outlyingInARow >= LASTING_OUTLIERS);
    lessons.lastLabStep = step;
    return true;
  }

  #limitFor({ halfWidth }: Banded): number {
    const { low, high } = this.#sensor.target;
    return Math.max(OUTLYING_HALF_WIDTHS * halfWidth, OUTLYING_SHARE * (high - low));
  }

  /** It must surprise both the estimate that was issued and the filter, which knows the lab values since then. */
  #sideOf(value: number, step: number, { free, hasFault, chosen }: Issued): number {
    const limit = this.#limitFor(chosen);
    const surprises = [
      value - chosen.value,
      value - free - this.#lessonsFor(hasFault).bias.tracked(step).value,
    ];
    return surprises.every((surprise) => Math.abs(surprise) > limit) ? Math.sign(surprises[0]) : 0;
  }
}

function biasedEstimate({ bias, biasedBand, lastLabStep }: Lessons, step: number, free: number): Banded {
  const { value, variance } = bias.at(step);
  const horizon = Math.min(step - lastLabStep, step + 1);
  return { value: free + value, variance, horizon, halfWidth: biasedBand.halfWidth(variance, horizon) };
}
