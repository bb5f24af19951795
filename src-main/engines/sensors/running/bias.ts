import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { BiasFilter, totalVariance, type Forecast } from './bias-filter.ts';

/** The bias that a sensor's rule gives. The filter always runs, because it also tells drift. */
export class Bias {
  readonly filter: BiasFilter;
  readonly #sensor: Sensor;
  /** On a schedule: the bias in force, and the errors that wait for the next update. */
  #period = -Infinity;
  #inForce = 0;
  #waiting: number[] = [];

  constructor(sensor: Sensor) {
    this.#sensor = sensor;
    this.filter = new BiasFilter(sensor.errors);
  }

  /** Call it at every step, before the lab values that arrive there. */
  moveTo(time: number): void {
    const { bias } = this.#sensor;
    if (bias.mode !== 'schedule' || Math.floor(time / bias.everyMs) === this.#period) return;
    this.#period = Math.floor(time / bias.everyMs);
    if (this.#waiting.length > 0)
      this.#inForce = this.#waiting.reduce((a, b) => a + b) / this.#waiting.length;
    this.#waiting = [];
  }

  take(step: number, error: number, isJump: boolean): void {
    if (isJump) this.filter.jumpTo(step, error);
    else this.filter.update(step, error);
    if (this.#sensor.bias.mode === 'schedule') this.#waiting.push(error);
  }

  at(step: number): Forecast {
    const { bias, errors } = this.#sensor;
    return bias.mode === 'auto'
      ? this.filter.forecast(step)
      : { value: this.#inForce, variance: totalVariance(errors) };
  }
}
