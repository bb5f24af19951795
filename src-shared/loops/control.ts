/** First order plus dead time, from valve position to PV. */
export interface ProcessModel {
  /** PV units per OP unit; for an integrator, per OP unit and second. */
  gain: number;
  /** `null` for an integrator. */
  timeConstantSeconds: number | null;
  delaySeconds: number;
}

export type Interval = [low: number, high: number];

/** A PI controller in the ideal form. */
export interface PiSettings {
  /** Kc, in OP's unit per PV's unit. Positive. */
  gain: number;
  /** Ti. `null` for a controller with no integral action. */
  integralSeconds: number | null;
}

/** Ki. */
export const integralGain = ({ gain, integralSeconds }: PiSettings): number =>
  gain / (integralSeconds ?? Infinity);

/** `direct`: OP rises as PV does. */
type ControllerAction = 'direct' | 'reverse';

/** The controller, as OP, SP and PV show it. */
export type IdentifiedController =
  | ({
      kind: 'pi';
      action: ControllerAction;
      /** The control error within which OP stands still, in PV's unit. */
      gap: number | null;
      /** The share of OP's moves that these settings account for. */
      explainedVariance: number;
    } & PiSettings)
  | { kind: 'on-off'; action: ControllerAction };

/** Why the data give no model. Feedback alone shows only the inverse of the controller. */
export type NoModelReason = 'no-excitation' | 'poor-fit' | 'faulty-valve';

/** The process, as set point moves or steps in manual show it. The intervals are of about 95 %. */
export type IdentifiedProcess =
  | {
      model: ProcessModel;
      gainInterval: Interval;
      /** `null` for an integrator. */
      timeConstantInterval: Interval | null;
      delayInterval: Interval;
    }
  | { model: null; reason: NoModelReason };

/** A PID controller in the ideal form, Kc (1 + 1 / (Ti s) + Td s). Its derivative acts on PV, through a filter of Td / 10. */
export interface PidSettings extends PiSettings {
  /** Td. 0 for none. */
  derivativeSeconds: number;
}

/** A process that may have a second, shorter lag. On an integrator, that is its only one. */
export interface SecondOrderModel extends ProcessModel {
  /** 0 for none. */
  secondLagSeconds: number;
}

/** `null` stands for infinity. */
export interface StabilityMargins {
  /** The factor by which the gain can grow before the loop is unstable. */
  gainMargin: number | null;
  phaseMarginDegrees: number | null;
  /** Ms: the most that the loop amplifies a disturbance. `null` if it is unstable. */
  peakSensitivity: number | null;
}
