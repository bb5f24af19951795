import type { LeftOutLab } from '../../../../src-shared/sensors/audit.ts';
import type { Member, Sensor, SensorInput, Term } from '../../../../src-shared/sensors/sensor-file.ts';
import { indexes } from '../../numerics/sequences.ts';
import { median } from '../../numerics/statistics.ts';
import type { HeldInput } from '../held-input.ts';
import { MemberRun } from '../member-run.ts';
import { readTerms } from '../regressor.ts';
import type { Timeline } from '../timeline.ts';
import type { PairedLab } from './pair-labs.ts';

/** Inputs on a grid, and lab values that are named by their index, in time order. */
export interface TrainingSet {
  timeline: Timeline;
  /** In steps: the most that the record can show, or that the user allows. */
  longestLag: number;
  isLagGiven: boolean;
  inputs: HeldInput[];
  about: (SensorInput & { mean: number; deviation: number })[];
  target: Sensor['target'];
  labs: PairedLab[];
  leftOut: LeftOutLab[];
  /** Of each lab value: its step, and its value in the model's scale. */
  steps: number[];
  values: Float64Array;
  /** Called often during a search, which is how it is cancelled. */
  pulse(): void;
}

export type Structure = Pick<Member, 'terms' | 'order'>;

/** A regression's rows, one after another, and the lab values that they are for. */
export interface DesignMatrix {
  rows: Float64Array;
  width: number;
  targets: Float64Array;
}

export const valuesOf = ({ values }: TrainingSet, labs: number[]): Float64Array =>
  Float64Array.from(labs, (lab) => values[lab]);

/** Whether the target was measured at each of the `order` steps before a lab value. */
export const hasPast = ({ steps }: TrainingSet, lab: number, order: number): boolean =>
  steps[lab - order] === steps[lab] - order;

/** Whether one lab value's result had come by the time of another's sample. */
export const isKnownBy = ({ labs, steps, timeline }: TrainingSet, earlier: number, lab: number): boolean =>
  timeline.times[steps[earlier]] + labs[earlier].knownAt - labs[earlier].time <= timeline.times[steps[lab]];

/** The lab values for which every term has a value. */
export function labsWithTerms({ steps, inputs }: TrainingSet, terms: Term[]): number[] {
  const row = new Float64Array(terms.length);
  return indexes(0, steps.length).filter((lab) => readTerms(terms, inputs, steps[lab], row));
}

/** Leaves out the lab values for which a term or the target's past is missing. */
export function designMatrixOf(set: TrainingSet, { terms, order }: Structure, labs: number[]): DesignMatrix {
  const width = terms.length + order;
  const rows = new Float64Array(labs.length * width);
  const targets: number[] = [];
  for (const lab of labs) {
    const at = targets.length * width;
    if (!hasPast(set, lab, order) || !readTerms(terms, set.inputs, set.steps[lab], rows, at)) continue;
    for (let k = 0; k < order; k++) rows[at + terms.length + k] = set.values[lab - 1 - k];
    targets.push(set.values[lab]);
  }
  return { rows: rows.subarray(0, targets.length * width), width, targets: Float64Array.from(targets) };
}

/** From the inputs alone; a dynamic model runs free from the lab value before the first. The mean stands in for no estimate. */
export function predictLabs(set: TrainingSet, member: Member, labs: number[]): Float64Array {
  const run = new MemberRun(member, set.inputs, set.target);
  const before = Math.max(0, labs[0] - 1);
  run.restart(set.steps[before], pastOf(set, before, member.order));
  return Float64Array.from(labs, (lab) => {
    const estimate = run.at(set.steps[lab]);
    return Number.isFinite(estimate) ? estimate : set.target.mean;
  });
}

export function residualsOf(set: TrainingSet, member: Member, labs: number[]): Float64Array {
  return predictLabs(set, member, labs).map((predicted, k) => set.values[labs[k]] - predicted);
}

/** A lab value and those just before it, the latest first. */
export function pastOf(set: TrainingSet, lab: number, order: number): Float64Array {
  const count = order > 0 && hasPast(set, lab, order - 1) ? order : 1;
  return set.values.slice(lab + 1 - count, lab + 1).reverse();
}

/** The lags that each input's terms span, in the order of the inputs. */
export function windowsOf(terms: Term[]): Term[] {
  return [...Map.groupBy(terms, ({ input }) => input)]
    .map(([input, own]) => ({
      input,
      first: Math.min(...own.map(({ first }) => first)),
      last: Math.max(...own.map(({ last }) => last)),
    }))
    .sort((a, b) => a.input - b.input);
}

/** In steps. */
export function labIntervalOf({ steps }: TrainingSet): number {
  return median(steps.slice(1).map((step, i) => step - steps[i]));
}
