import { ESTIMATE_STATES, type Estimate } from '../../../../src-shared/sensors/monitoring.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { clamp } from '../../numerics/statistics.ts';
import type { Issued } from './corrector.ts';
import type { InputVerdict } from './input-validator.ts';

const [VALUE, HALF_WIDTH, FREE, STATE, INPUT, IS_DRIFTING, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/** A run's estimates, packed, since a long run has millions. */
export class EstimateLog {
  readonly firstStep: number;
  readonly times: Float64Array;
  readonly #sensor: Sensor;
  readonly #allTimes: Float64Array;
  readonly #fields: Float64Array;

  constructor(sensor: Sensor, times: Float64Array, firstStep: number) {
    this.#sensor = sensor;
    this.#allTimes = times;
    this.firstStep = firstStep;
    this.times = times.subarray(firstStep);
    this.#fields = new Float64Array(FIELDS * this.times.length);
  }

  record(
    step: number,
    { state, input, excess }: InputVerdict,
    issued: Issued | undefined,
    isDrifting: boolean,
  ): void {
    if (step < this.firstStep) return;
    const at = FIELDS * (step - this.firstStep);
    const { low, high } = this.#sensor.target;
    // Where the inputs say nothing, the prediction interval opens towards the target's whole range.
    const doubt = ((state === 'frozen' ? 1 : excess) * (high - low)) / 2;
    this.#fields[at + VALUE] = issued?.chosen.value ?? NaN;
    this.#fields[at + HALF_WIDTH] = Math.hypot(issued?.chosen.halfWidth ?? NaN, doubt);
    this.#fields[at + FREE] = issued?.free ?? NaN;
    this.#fields[at + STATE] = ESTIMATE_STATES.indexOf(state);
    this.#fields[at + INPUT] = input;
    this.#fields[at + IS_DRIFTING] = Number(isDrifting);
  }

  at(step: number): Estimate {
    const time = this.#allTimes[step] ?? this.#allTimes[0] - this.#sensor.stepMs;
    const none = { time, value: null, lower: null, upper: null, bias: null };
    if (step < this.firstStep) return { ...none, state: 'filling', input: null, isDrifting: false };
    const [fields, at] = [this.#fields, FIELDS * (step - this.firstStep)];
    const state = ESTIMATE_STATES[fields[at + STATE]];
    const input = fields[at + INPUT] < 0 ? null : this.#sensor.inputs[fields[at + INPUT]].name;
    const isDrifting = fields[at + IS_DRIFTING] === 1;
    const value = this.#unscaled(fields[at + VALUE]);
    const lower = this.#unscaled(fields[at + VALUE] - fields[at + HALF_WIDTH]);
    const upper = this.#unscaled(fields[at + VALUE] + fields[at + HALF_WIDTH]);
    const bias = value - this.#unscaled(fields[at + FREE]);
    if (Number.isFinite(upper + bias))
      return {
        time,
        state,
        input,
        isDrifting,
        value: this.#clamped(value),
        lower: this.#clamped(lower),
        upper: this.#clamped(upper),
        bias,
      };
    // A formula can fail on good inputs, and a logarithm overflow.
    const isExpected = state === 'filling' || state === 'stale' || state === 'idle';
    return { ...none, input, isDrifting, state: isExpected ? state : 'bad' };
  }

  #unscaled(value: number): number {
    return this.#sensor.target.log ? Math.exp(value) : value;
  }

  #clamped(value: number): number {
    return clamp(value, this.#sensor.clamp?.low ?? -Infinity, this.#sensor.clamp?.high ?? Infinity);
  }
}
