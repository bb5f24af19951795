import type { TimeRange } from '../series/tags.ts';
import type { IdentifiedController, IdentifiedProcess } from './control.ts';
import type { Oscillation } from './diagnosis.ts';
import type { NormalState } from './loop-config.ts';
import type { Stop } from './stops.ts';

/** A size between the bounds that hold 9 in 10 true values. */
export type Size = [low: number, best: number, high: number];

/** S and J, in OP's unit. */
export interface ValveSize {
  band: Size;
  slipJump: Size;
}

/** What was made of the valve, whether or not it is at fault. */
export interface ValveAssessment {
  /** That it stands still when OP turns back, whether or not it then jumps. */
  probability: number;
  source: 'logged-position' | 'step-test' | 'fit';
  /** Of a faulty valve. */
  size: ValveSize | null;
  opInPercent: boolean;
  reversals: number;
  /** How much better a faulty valve explains PV than a free one, and how much it does so by chance in this loop. */
  logErrorRatio: number;
  chanceLogErrorRatio: number;
  /** How far OP usually went back before PV answered, where that distance was much the same each time. */
  lostTravel: number | null;
  /** PV followed moves of OP that a set point or an operator made. */
  hasAnswered: boolean;
  /** An engineer's model has a gain of the opposite sign to what the controller's action shows. */
  isSignSuspect: boolean;
  /** The end of the window in which OP swings most, and whether it has since grown calm. */
  liveliest: { until: number; isPast: boolean };
}

/** What a detector found: a code and its figures. Shares run from 0 to 1, and sizes of PV are in its unit. */
export type Finding = {
  /** From 0 to 1: the harm done, and the confidence that it is so. */
  harm: number;
  confidence: number;
  /** For one that comes and goes: the windows that show it, of those that were judged. */
  seenIn?: [windows: number, of: number];
} & (
  | { code: 'sticky-valve' | 'backlash' }
  /** `unansweredTravel`: how far OP went with no answer from PV, in percent. */
  | { code: 'suspect-valve'; unansweredTravel?: number }
  /** `demand`: how far OP asked the valve to move, in percent. */
  | { code: 'seized-valve'; demand: number }
  | { code: 'frozen-sensor'; share: number; during: TimeRange }
  | { code: 'spiking-sensor'; share: number }
  | { code: 'saturated'; share: number; limit: 'upper' | 'lower' }
  | { code: 'quantisation'; step: number }
  /** `amplification`: how many times larger the controller makes the cycle. The lag is in degrees. */
  | {
      code: 'tight' | 'too-much-integral';
      amplification: number;
      controllerLag: number;
      isIntegrating: boolean;
    }
  | { code: 'load-cycle'; amplification: number }
  /** `slave-cycle`: a master swings as a loop with a sticky valve does. */
  | { code: 'set-point-cycle' | 'slave-cycle' | 'still-output' | 'on-off' }
  | { code: 'sluggish'; responseSeconds: number; hasMovingSetPoint: boolean }
  | { code: 'offset'; offset: number }
  /** `meanMove`: of OP from one sample to the next, in percent. */
  | { code: 'valve-wear'; meanMove: number }
  | { code: 'manual'; share: number; isInferred: boolean }
  /** Out of its normal state, other than by being in manual. */
  | { code: 'abnormal-state'; share: number; normally: NormalState }
);

export type FindingCode = Finding['code'];

export type FindingOf<Code extends FindingCode> = Finding & { code: Code };

export type DetectorName =
  'sensor' | 'quantisation' | 'saturation' | 'mode' | 'valve' | 'cycle' | 'sluggish' | 'offset' | 'wear';

/** Why a record, or one thing about it, could not be assessed. */
export type Obstacle =
  | 'too-short'
  | 'bad-pv'
  | 'bad-op'
  | 'broken-up'
  | 'no-times'
  | 'no-movement'
  | 'no-data-since-repair'
  | 'no-data-since-retune'
  | 'compressed'
  | 'fast-cycle'
  | 'coarse-op'
  | 'not-exercised'
  | 'two-levels'
  | 'few-swings'
  | 'not-in-automatic'
  | 'no-set-point'
  | 'not-running'
  | 'no-flow'
  | 'stays-shut'
  | 'no-valve'
  | 'other-fault';

export interface Coverage {
  judgedSeconds: number;
  totalSeconds: number;
  /** Bad samples that a line was drawn over. */
  bridged: number;
}

/** What was found of a loop, as codes and figures. This is what is stored; a `Verdict` puts it in words. */
export interface Assessment {
  /** Worst first. */
  findings: Finding[];
  notAssessed: Partial<Record<DetectorName, Obstacle>>;
  /** For a record of which nothing could be judged. */
  obstacle: Obstacle | null;
  valve: ValveAssessment | null;
  /** Strongest first. */
  oscillations: Oscillation[];
  controller: IdentifiedController | null;
  process: IdentifiedProcess | null;
  valveGainRatio: number | null;
  pvUnit: string | null;
  /** PV's span, where the loop list gives it. */
  span?: number;
  /** The loop rests in this state, which is its normal one. */
  restsIn?: 'manual' | 'shut' | 'open';
  /** The latest times that were left out. */
  stops?: Stop[];
  /** A running condition is given, but its tags have no good values here. */
  isConditionUnknown?: boolean;
  coverage: Coverage;
  /** All the data that were judged, and the window that showed the worst finding. */
  range: TimeRange | null;
  decidedOn: TimeRange | null;
}
