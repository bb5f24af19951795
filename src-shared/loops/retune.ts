import type { TimeRange } from '../series/tags.ts';
import type { Interval, PidSettings, ProcessModel, SecondOrderModel, StabilityMargins } from './control.ts';

export const SPEEDS = ['slow', 'normal', 'fast'] as const;
export type Speed = (typeof SPEEDS)[number];

/** The peak sensitivities that advice is given for, from the slowest to the fastest. */
export const SENSITIVITY_TARGETS = Array.from({ length: 13 }, (_, i) => (120 + 5 * i) / 100);

/** Where each named speed is among `SENSITIVITY_TARGETS`. */
export const SPEED_INDEXES: Record<Speed, number> = { slow: 0, normal: 6, fast: 12 };

export const TUNING_RULES = ['simc', 'lambda', 'averaging'] as const;
export type TuningRule = (typeof TUNING_RULES)[number];

/** PV and OP as changes from rest, at `Scenario.seconds`. An unstable loop's end early. */
export interface StepResponse {
  pv: number[];
  op: number[];
  /** All of OP's movement, up and down, in its unit. */
  travel: number;
  /** The integral of the absolute control error, in PV's unit times seconds. */
  integratedError: number;
}

/** What all the settings of one rule are tried on, so that their responses can be compared. */
export interface Scenario {
  seconds: number[];
  /** In PV's unit. */
  setPointStep: number;
  /** At the process's input, in OP's unit. */
  loadStep: number;
}

/** How some settings do on the best model. */
export interface Prediction extends StabilityMargins {
  /** The greatest over all the models that fit. `null` if one of those would be unstable. */
  worstPeakSensitivity: number | null;
  setPoint: StepResponse;
  load: StepResponse;
  /** The standard deviation that PV's noise gives OP, in OP's unit. */
  opNoise: number;
}

export interface AdvisedTuning {
  settings: PidSettings;
  prediction: Prediction;
  /** What keeps it from being faster: the target, noise on the valve, or a level that is let swing. */
  limitedBy: 'sensitivity' | 'noise' | 'averaging';
}

export interface Advice {
  rule: TuningRule;
  /** What the rule aims at for this loop, in a sentence. */
  aim: string;
  scenario: Scenario;
  /** The present settings on that scenario. */
  present: Prediction | null;
  /** One for each of `SENSITIVITY_TARGETS`. */
  tunings: AdvisedTuning[];
}

export interface CurrentTuning {
  settings: PidSettings;
  source: 'list' | 'data';
}

/** A time in which something that the load cannot reach moved OP. */
export interface Excitation extends TimeRange {
  kind: 'set-point' | 'cascade' | 'manual';
}

/** One excitation's data beside the model's answer to its OP. The series are of one length, a thousand points at most. */
export interface ModelTrace extends Excitation {
  times: number[];
  pv: number[];
  op: number[];
  sp: number[] | null;
  /** With the offset and the steady drift that fit this time best. */
  modelled: number[];
}

/** The intervals are of about 95 %. */
export interface FittedModel {
  structure: 'first-order' | 'second-order' | 'integrating';
  best: SecondOrderModel;
  /** The nearest model with one lag, or an integrator with none. The intervals are of its figures. */
  reduced: ProcessModel;
  gainInterval: Interval;
  /** `null` for an integrator. */
  timeConstantInterval: Interval | null;
  delayInterval: Interval;
  /** The share of PV's variance that is explained in moves which a fit did not see. `null` with only one move. */
  validationFit: number | null;
  /** In rising time. */
  traces: ModelTrace[];
}

export type Refusal =
  | 'no-data'
  | 'no-excitation'
  | 'weak-excitation'
  | 'poor-fit'
  | 'coarse-log'
  | 'faulty-valve'
  | 'doubtful-valve'
  | 'faulty-sensor'
  | 'saturated'
  | 'on-off';

/** Steps of OP in manual that would identify the process. */
export interface BumpTest {
  /** In OP's unit. */
  size: number;
  holdSeconds: number;
  /** The whole test, in words. */
  instructions: string;
}

export interface Retune {
  /** The answer in a sentence, in a plant's words. */
  headline: string;
  /** What it rests on, or why there is no advice. */
  reasons: string[];
  /** What to know before the advice is used. */
  warnings: string[];
  /** All the data that were searched. */
  searched: TimeRange | null;
  /** In rising time. */
  used: Excitation[];
  leftOut: (Excitation & { reason: 'upset' | 'saturation' })[];
  model: FittedModel | null;
  current: CurrentTuning | null;
  /** The rule that is recommended comes first. Empty where there is a refusal. */
  advice: Advice[];
  refusal: Refusal | null;
  /** With a refusal that a test can lift. */
  bumpTest: BumpTest | null;
  /** Turns a Kc in OP's unit per PV's unit into percent of span per percent of span. `null` if a span is unknown. */
  spanFactor: number | null;
}
