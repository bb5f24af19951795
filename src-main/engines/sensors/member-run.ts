import type { Member, Sensor } from '../../../src-shared/sensors/sensor-file.ts';
import { clamp } from '../numerics/statistics.ts';
import { predictorOf, readTerms, type Predictor, type TermSource } from './regressor.ts';

const SETTLING_STEPS = 100;

/** Each method counts alike, however many models it has. */
export function sharesOf(members: Member[]): number[] {
  const byMethod = Map.groupBy(members, ({ method }) => method);
  return members.map(({ method }) => 1 / byMethod.size / (byMethod.get(method)?.length ?? 1));
}

/** One model on its way along the grid. A dynamic one feeds on its own estimates: it runs free. */
export class MemberRun {
  readonly #member: Member;
  readonly #inputs: TermSource[];
  readonly #target: Sensor['target'];
  readonly #predict: Predictor;
  readonly #row: Float64Array;
  /** The step that the past in `#row` leads up to, and the estimate there. */
  #step = -1;
  #estimate = NaN;
  #hasPast = false;

  constructor(member: Member, inputs: TermSource[], target: Sensor['target']) {
    this.#member = member;
    this.#inputs = inputs;
    this.#target = target;
    this.#predict = predictorOf(member.regressor, target.log);
    this.#row = new Float64Array(member.terms.length + member.order).fill(target.mean);
  }

  /** Goes on from the target's values at `step` and before it, the latest first. */
  restart(step: number, past: ArrayLike<number>): void {
    const { terms, order } = this.#member;
    for (let k = 0; k < order; k++) this.#row[terms.length + k] = past[Math.min(k, past.length - 1)];
    this.#step = step;
    this.#estimate = past[0];
    this.#hasPast = true;
  }

  /** NaN where an input is missing. Ask a dynamic model for rising steps only. */
  at(step: number): number {
    const { terms, order } = this.#member;
    if (order === 0) return readTerms(terms, this.#inputs, step, this.#row) ? this.#predict(this.#row) : NaN;
    while (this.#step < step) {
      const hasInputs = readTerms(terms, this.#inputs, ++this.#step, this.#row);
      if (hasInputs && !this.#hasPast) this.#settle();
      this.#estimate = hasInputs ? this.#advance() : NaN;
    }
    return this.#estimate;
  }

  /** Where the estimate settles if the inputs stay as they are at step 0. */
  atRest(): number {
    const { terms, order } = this.#member;
    readTerms(terms, this.#inputs, 0, this.#row);
    if (order === 0) return this.#predict(this.#row);
    this.#row.fill(this.#target.mean, terms.length);
    this.#settle();
    return this.#advance();
  }

  /** With no past to go by, the plant is taken to be at rest. */
  #settle(): void {
    for (let k = 0; k < SETTLING_STEPS; k++) this.#advance();
    this.#hasPast = true;
  }

  #advance(): number {
    const { low, high } = this.#target;
    const at = this.#member.terms.length;
    const estimate = this.#predict(this.#row);
    this.#row.copyWithin(at + 1, at);
    // An unstable model must not run away.
    this.#row[at] = clamp(estimate, low - 3 * (high - low), high + 3 * (high - low));
    return estimate;
  }
}

/** The members' estimates, each weighed by its share. */
export function blendOf(
  members: Member[],
  inputs: TermSource[],
  target: Sensor['target'],
): Pick<MemberRun, 'at' | 'atRest'> {
  const shares = sharesOf(members);
  const runs = members.map((member) => new MemberRun(member, inputs, target));
  return {
    at: (step) => runs.reduce((total, run, i) => total + shares[i] * run.at(step), 0),
    atRest: () => runs.reduce((total, run, i) => total + shares[i] * run.atRest(), 0),
  };
}
