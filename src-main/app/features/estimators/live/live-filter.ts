import type { Divergence, FilterVerdict } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { MeterCheck } from '../../../../engines/filters/diagnostics/meters/meter-check.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import type { Model } from '../../../../engines/models/model.ts';
import type { Checkpoint } from '../../../../historian/estimators/checkpoint-store.ts';
import { InnovationWindow } from './innovation-window.ts';

type Saved = Omit<Checkpoint, 'rowCount' | 'time'>;

const NOTHING = new Float64Array();

export const NOT_STARTED: Saved = {
  divergence: null,
  estimate: NOTHING,
  innovations: NOTHING,
  meters: NOTHING,
  filter: NOTHING,
};

export const IDLE_VERDICT: FilterVerdict = {
  consistency: 'unknown',
  headline: 'The plant is not running.',
  advice: 'The estimator starts again from its initial state when the plant does.',
};

/** A deployed filter, with all that its verdict rests on. */
export class LiveFilter {
  readonly estimation: Estimation;
  readonly window: InnovationWindow;
  readonly #meters: MeterCheck;

  constructor(model: Model, settings: FilterSettings, meterNames: string[], saved: Saved) {
    this.estimation = new Estimation(model, settings, {});
    if (saved.filter.length > 0) this.estimation.restore(saved.filter);
    this.estimation.divergence = saved.divergence;
    this.window = new InnovationWindow(
      model.spec.outputs.map(({ name }) => name),
      saved.innovations,
    );
    this.#meters = new MeterCheck(model, meterNames);
    this.#meters.restore(saved.meters);
  }

  get divergence(): Divergence | null {
    return this.estimation.divergence;
  }

  step(time: number, inputs: Float64Array, measured: Float64Array): boolean {
    const { estimation } = this;
    if (!estimation.step(time, inputs, measured)) return false;
    this.window.add(estimation.innovation);
    this.#meters.add(time, inputs, measured, estimation.mean);
    return true;
  }

  /** Of a measurement about its prediction. */
  outputDeviation(output: number): number {
    const { mean, covariance } = this.estimation.expected;
    return Math.sqrt(Math.max(0, covariance[output * (mean.length + 1)]));
  }

  verdict(): FilterVerdict {
    return this.window.diagnose(this.divergence, this.#meters.now(), this.estimation.isRankDeficient).verdict;
  }

  save(): Saved {
    const { mean, deviations, predicted, divergence } = this.estimation;
    const innovations = this.window.save();
    if (divergence) return { ...NOT_STARTED, divergence, innovations };
    const spreads = predicted.map((_, i) => this.outputDeviation(i));
    const estimate = Float64Array.of(...mean, ...deviations, ...predicted, ...spreads);
    return { divergence, estimate, innovations, meters: this.#meters.save(), filter: this.estimation.save() };
  }
}
