import type { ProcessModel, SecondOrderModel } from '../../../src-shared/loops/control.ts';

/** How far PV has moved this long after a unit step of OP. */
export function stepResponseAt(model: SecondOrderModel, seconds: number): number {
  const { gain, timeConstantSeconds: lag, secondLagSeconds: second } = model;
  const time = seconds - model.delaySeconds;
  if (time <= 0) return 0;
  const lost = (each: number): number => (each > 0 ? -each * Math.expm1(-time / each) : 0);
  if (lag === null) return gain * (time - lost(second));
  if (Math.abs(lag - second) > 1e-6 * lag) return (gain * (lost(lag) - lost(second))) / (lag - second);
  return lag > 0 ? gain * (1 - (1 + time / lag) * Math.exp(-time / lag)) : gain;
}

/** The model with one lag less whose impulse response has the same mean time and spread (the method of moments). */
export function reduceByMoments(model: SecondOrderModel): ProcessModel {
  const { gain, timeConstantSeconds: lag, secondLagSeconds: second, delaySeconds } = model;
  if (lag === null) return { gain, timeConstantSeconds: null, delaySeconds: delaySeconds + second };
  const timeConstantSeconds = Math.hypot(lag, second);
  return { gain, timeConstantSeconds, delaySeconds: delaySeconds + (lag + second - timeConstantSeconds) };
}

/** The dead time that limits a PI controller: half of the second lag counts as such (Skogestad, 2003). */
export function effectiveDelay({
  timeConstantSeconds,
  secondLagSeconds,
  delaySeconds,
}: SecondOrderModel): number {
  return delaySeconds + secondLagSeconds / 2 + (timeConstantSeconds === null ? secondLagSeconds / 2 : 0);
}
