import { difference } from '../../../models/angles.ts';
import type { Model } from '../../../models/model.ts';
import { isolateMeter, type MeterFault } from './isolate-meter.ts';
import { MeterHistory } from './meter-history.ts';
import { meterVerdict, type MeterReport } from './meter-verdict.ts';
import { cancellingWeights, parityRelations } from './parity-relations.ts';
import { ResidualWindow, WINDOW } from './residual-window.ts';

/** A reading is compared with others that are up to so many steps later. */
const OLDEST_STEPS = 2;
/** A meter that has missed so many is out of service. */
const MISSED_READINGS = 10;
/** A fault that has passed is reported if it was found at so many looks in a row, a window apart. */
const LASTING_LOOKS = 3;

interface Relation {
  members: number[];
  weights: number[];
  residuals: ResidualWindow;
}

/**
 * Compares a model's meters with each other. The states cancel from each comparison, so neither a wrong model nor a
 * filter that follows the faulty meter can put the blame on a sound one.
 */
export class MeterCheck {
  readonly #model: Model;
  readonly #labels: string[];
  readonly #meters: MeterHistory[];
  readonly #relations: Relation[];
  readonly #outputs: Float64Array;
  readonly #jacobian: Float64Array;
  #time = NaN;
  #rows = 0;
  #looks = 0;
  #past: { found: MeterFault; time: number } | null = null;

  /** `labels` are what a verdict calls the outputs' meters. */
  constructor(model: Model, labels = model.spec.outputs.map(({ name }) => name)) {
    this.#model = model;
    this.#labels = labels;
    this.#meters = labels.map(() => new MeterHistory());
    this.#relations = parityRelations(model).map((members) => ({
      members,
      weights: members.map(() => NaN),
      residuals: new ResidualWindow(),
    }));
    this.#outputs = new Float64Array(labels.length);
    this.#jacobian = new Float64Array(labels.length * model.states.length);
  }

  /** `state` is the filter's estimate, about which the outputs are linearised. */
  add(time: number, inputs: Float64Array, measured: Float64Array, state: Float64Array): void {
    const meters = this.#meters;
    if (meters.length < 2) return;
    this.#time = time;
    for (let i = 0; i < meters.length; i++) if (!Number.isNaN(measured[i])) meters[i].add(time, measured[i]);
    if (this.#relations.length > 0)
      this.#model.measureWithJacobian(state, inputs, this.#outputs, this.#jacobian);
    for (const relation of this.#relations) this.#compare(relation);
    if (++this.#rows % WINDOW === 0) this.#look();
  }

  now(): MeterReport {
    return this.#report(this.#fault());
  }

  /** For a whole record, in which a fault counts even if it has passed. */
  overall(): MeterReport {
    const [found, past] = [this.#fault(), this.#past];
    return past && !found ? this.#report(past.found, past.time) : this.#report(found);
  }

  /** All that `now` needs. */
  save(): Float64Array {
    return Float64Array.from([
      this.#time,
      ...this.#meters.flatMap((meter) => meter.save()),
      ...this.#relations.flatMap(({ weights, residuals }) => [...weights, ...residuals.save()]),
    ]);
  }

  restore(saved: Float64Array): void {
    if (saved.length !== this.save().length) return;
    const [time, ...rest] = saved;
    this.#time = time;
    for (const meter of this.#meters) meter.restore(rest);
    for (const relation of this.#relations) {
      relation.weights = rest.splice(0, relation.members.length);
      relation.residuals.restore(rest);
    }
  }

  /** Once each member has a reading that this relation has not used. */
  #compare(relation: Relation): void {
    const { members, residuals } = relation;
    const { stepMs, states, spec, measurementNoise: noise, isTimeInvariant } = this.#model;
    for (const i of members) {
      const { time, interval, isHolding } = this.#meters[i];
      const age = this.#time - time;
      const isRecent = age === 0 || age <= Math.min(interval, OLDEST_STEPS * stepMs);
      if (!isRecent || time <= residuals.time || isHolding) return;
    }
    const weights =
      isTimeInvariant && !Number.isNaN(relation.weights[0])
        ? relation.weights
        : cancellingWeights(this.#jacobian, states.length, members);
    if (!weights) return;
    let [residual, variance] = [0, 0];
    for (let k = 0; k < members.length; k++) {
      const i = members[k];
      const { value, time, change, interval } = this.#meters[i];
      const { period } = spec.outputs[i];
      // An earlier reading is carried along its slope, or a ramp would pass for an offset.
      const reading = value + ((difference(change, 0, period) * (this.#time - time)) / interval || 0);
      residual += weights[k] * difference(reading, this.#outputs[i] + noise.mean[i], period);
      for (let j = 0; j < members.length; j++)
        variance += weights[k] * weights[j] * noise.covariance[i * spec.outputs.length + members[j]];
    }
    relation.weights = weights;
    if (variance > 0 && Number.isFinite(residual)) residuals.add(this.#time, residual / Math.sqrt(variance));
  }

  #fault(): MeterFault | null {
    const isInDoubt =
      this.#meters.some(({ isStuck }) => isStuck) ||
      this.#relations.some(({ residuals }) => residuals.mayBeBroken);
    if (!isInDoubt) return null;
    const meters = this.#meters.map((meter) =>
      this.#time - meter.time <= MISSED_READINGS * meter.interval ? meter : null,
    );
    const tested = this.#relations.flatMap(({ members, weights, residuals }) => {
      const test = members.every((i) => meters[i]) && residuals.test();
      return test ? { ...test, members, weights } : [];
    });
    return isolateMeter(meters, tested);
  }

  #look(): void {
    const found = this.#fault();
    this.#looks = found ? this.#looks + 1 : 0;
    if (!found || this.#looks < LASTING_LOOKS) return;
    // As a fault fades its relations mend one by one, which must not blur a meter that was named.
    const past = this.#past?.found;
    const isBlurred = found.fault === 'disagree' && past && past.fault !== 'disagree';
    if (!isBlurred) this.#past = { found, time: this.#time };
  }

  #report(found: MeterFault | null, until?: number): MeterReport {
    const names = this.#model.spec.outputs.map(({ name }) => name);
    const used = this.#relations.filter(({ residuals }) => residuals.time > -Infinity);
    const peers = names.map((_, i) =>
      this.#labels.filter(
        (_, j) => i !== j && used.some(({ members }) => members.includes(i) && members.includes(j)),
      ),
    );
    return { verdict: found && meterVerdict(found, names, this.#labels, until), peers };
  }
}
