import type { PidSettings, SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { effectiveDelay } from '../../control/process-response.ts';

/** Settings for a closed-loop time, which is the wanted time constant plus the dead time. A longer one is slower. */
export type Rule = (closedLoopSeconds: number) => PidSettings;

const pi = (gain: number, integralSeconds: number): PidSettings => ({
  gain,
  integralSeconds,
  derivativeSeconds: 0,
});

/** Skogestad (2003), with a third of the dead time added to the lag (Grimholt and Skogestad, 2012). */
export function simcPi(model: SecondOrderModel): Rule {
  const { timeConstantSeconds, secondLagSeconds } = model;
  const gain = Math.abs(model.gain);
  if (timeConstantSeconds === null) return (time) => pi(1 / (gain * time), 4 * time);
  const lag = timeConstantSeconds + secondLagSeconds / 2 + effectiveDelay(model) / 3;
  return (time) => pi(lag / (gain * time), Math.min(lag, 4 * time));
}

/** The derivative of a series controller cancels the second lag. */
export function simcPid(model: SecondOrderModel): Rule {
  const series = simcPi({ ...model, secondLagSeconds: 0 });
  return (time) => {
    const { gain, integralSeconds } = series(time);
    const factor = 1 + model.secondLagSeconds / (integralSeconds ?? Infinity);
    return {
      gain: gain * factor,
      integralSeconds: integralSeconds && integralSeconds * factor,
      derivativeSeconds: model.secondLagSeconds / factor,
    };
  };
}

/** Dahlin (1968); for an integrator, Chien and Fruehauf (1990). */
export function lambdaPi(model: SecondOrderModel): Rule {
  const [gain, delay] = [Math.abs(model.gain), effectiveDelay(model)];
  if (model.timeConstantSeconds === null)
    return (time) => {
      const integralSeconds = 2 * time - Math.min(delay, time);
      return pi(integralSeconds / (gain * time ** 2), integralSeconds);
    };
  // Few controllers take an integral time near zero.
  const lag = Math.max(model.timeConstantSeconds + model.secondLagSeconds / 2, delay / 4);
  return (time) => pi(lag / (gain * time), lag);
}

/** A critically damped level's peak after a step of the load is 2 / e of that with proportional action alone. */
export const averagingGain = (loadStep: number, allowedSwing: number): number =>
  ((2 / Math.E) * loadStep) / allowedSwing;
