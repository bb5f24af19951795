import type { EstimateState } from '../../../../src-shared/sensors/monitoring.ts';
import type { Sensor, Term } from '../../../../src-shared/sensors/sensor-file.ts';
import { INPUT_BAD, INPUT_STALE, type HeldInput } from '../held-input.ts';
import type { RunInputs } from './prepare-inputs.ts';

/** Of an input's range in training. New data from an unchanged plant passes the old extremes a little. */
const RANGE_MARGIN = 0.05;
/** A grade that training never saw counts as an input this far outside its range. */
const NEW_CATEGORY_EXCESS = 0.5;

export interface InputVerdict {
  state: EstimateState;
  /** The index of the input to blame, or -1. */
  input: number;
  /** How far the inputs lie beyond their range in training, in widths of that range. */
  excess: number;
}

/** Says at each step whether the inputs can be trusted. Ask it for rising steps only. */
export class InputValidator {
  readonly #sensor: Sensor;
  readonly #inputs: HeldInput[];
  readonly #stopped: RunInputs['stopped'];
  readonly #known: RunInputs['known'];
  readonly #margin: number;
  readonly #terms: Term[];
  readonly #categoryTerms: Term[];
  readonly #movedAt: number[];
  #step = 0;

  constructor(sensor: Sensor, { inputs, stopped, known }: RunInputs) {
    this.#stopped = stopped;
    this.#known = known;
    // Version 1 has the range of all its rows. A few lab values span less than the plant does.
    this.#margin =
      RANGE_MARGIN + (sensor.version > 1 ? 1 / Math.sqrt(Math.max(1, sensor.training.labValues)) : 0);
    this.#sensor = sensor;
    this.#inputs = inputs;
    this.#terms = sensor.members.flatMap(({ terms }) => terms);
    this.#categoryTerms = this.#terms.filter(({ input }) => known[input]);
    this.#movedAt = inputs.map(() => 0);
  }

  at(step: number): InputVerdict {
    const stop = this.#stopped?.[step];
    if (stop) return { state: 'idle', input: this.#sensor.runsWhen === undefined ? stop - 1 : -1, excess: 0 };
    const bad = this.#inputs.findIndex(({ conditions }) => conditions[step] === INPUT_BAD);
    if (bad >= 0) return { state: 'bad', input: bad, excess: 0 };
    const stale = this.#inputs.findIndex(({ conditions }) => conditions[step] === INPUT_STALE);
    if (stale >= 0) return { state: 'stale', input: stale, excess: 0 };
    const verdict: InputVerdict = { state: 'good', input: -1, excess: 0 };
    for (const { input, first, last } of this.#terms) {
      const value = this.#inputs[input].mean(step, first, last);
      if (Number.isNaN(value)) return { state: 'filling', input, excess: 0 };
      const { low, high } = this.#sensor.inputs[input];
      const excess = Math.max(low - value, value - high) / (high - low) - this.#margin;
      if (excess > verdict.excess) Object.assign(verdict, { state: 'extrapolating', input, excess });
    }
    // The model remembers a grade for as long as its terms reach.
    const unknown =
      this.#categoryTerms.find(({ input, last }) => (this.#known[input]?.mean(step, 0, last) ?? 1) < 1 - 1e-9)
        ?.input ?? -1;
    if (unknown >= 0)
      return {
        state: 'extrapolating',
        input: unknown,
        excess: Math.max(verdict.excess, NEW_CATEGORY_EXCESS),
      };
    const frozen = this.#frozenInput(step);
    return frozen >= 0 && verdict.state === 'good' ? { state: 'frozen', input: frozen, excess: 0 } : verdict;
  }

  #frozenInput(step: number): number {
    while (this.#step < step) {
      const at = ++this.#step;
      this.#inputs.forEach(({ values }, input) => {
        if (values[at] !== values[at - 1]) this.#movedAt[input] = at;
      });
    }
    const { inputs, stepMs } = this.#sensor;
    return inputs.findIndex(
      ({ frozenAfterMs }, input) =>
        frozenAfterMs !== null && (step - this.#movedAt[input]) * stepMs > frozenAfterMs,
    );
  }
}
