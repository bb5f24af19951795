import type { PidSettings } from '../../src-shared/loops/control.ts';

// The true process and what holds of it. It shares no code with the product.

/** Times are in seconds, and the lags fall. */
export interface TrueProcess {
  /** PV per percent of travel; for an integrator, per second too. */
  gain: number;
  isIntegrator: boolean;
  lags: number[];
  delay: number;
  /** Of the controller. */
  scan: number;
}

/** Ms, and infinite for an unstable loop. The derivative has a filter of Td / 10. */
export function truePeak(
  process: TrueProcess,
  { gain, integralSeconds, derivativeSeconds }: PidSettings,
): number {
  let peak = 1;
  for (let w = 1e-6; w < Math.PI / process.scan; w *= 1.005) {
    const x = (w * derivativeSeconds) / 10;
    const [real, imaginary] = [
      1 + (10 * x * x) / (1 + x * x),
      (10 * x) / (1 + x * x) - 1 / (w * (integralSeconds ?? Infinity)),
    ];
    let size = (gain * Math.abs(process.gain) * Math.hypot(real, imaginary)) / (process.isIntegrator ? w : 1);
    let behind =
      w * (process.delay + process.scan / 2) -
      Math.atan2(imaginary, real) +
      (process.isIntegrator ? Math.PI / 2 : 0);
    for (const lag of process.lags)
      [size, behind] = [size / Math.hypot(1, w * lag), behind + Math.atan(w * lag)];
    if (size > 1 && behind > Math.PI) return Infinity;
    peak = Math.max(peak, 1 / Math.hypot(1 + size * Math.cos(behind), size * Math.sin(behind)));
  }
  return peak;
}

/** Skogestad's half rule. */
export function halfRule({ isIntegrator, lags, delay, scan }: TrueProcess): { lag: number; delay: number } {
  const [first, second = 0, ...rest] = isIntegrator ? [Infinity, ...lags] : lags;
  return { lag: first + second / 2, delay: delay + scan / 2 + second / 2 + rest.reduce((a, b) => a + b, 0) };
}

/** SIMC's PI, with the closed loop's time constant this many times the dead time. */
export function trueSimc(process: TrueProcess, ratio = 1): PidSettings {
  const { lag, delay } = halfRule(process);
  const time = (1 + ratio) * delay;
  const gain = (process.isIntegrator ? 1 : lag) / (Math.abs(process.gain) * time);
  return { gain, integralSeconds: Math.min(lag, 4 * time), derivativeSeconds: 0 };
}
