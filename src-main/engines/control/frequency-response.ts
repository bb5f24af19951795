import type { PidSettings, SecondOrderModel, StabilityMargins } from '../../../src-shared/loops/control.ts';

/** Td over the time constant of the derivative's filter. */
export const DERIVATIVE_FILTER_RATIO = 10;

/** At each of some rising frequencies. `lag` is in radians, and is not wrapped. */
export interface FrequencyResponse {
  size: Float64Array;
  lag: Float64Array;
  real: Float64Array;
  imaginary: Float64Array;
}

const fromPolar = (size: Float64Array, lag: Float64Array): FrequencyResponse => ({
  size,
  lag,
  real: size.map((value, i) => value * Math.cos(lag[i])),
  imaginary: size.map((value, i) => -value * Math.sin(lag[i])),
});

/** In radians a second, evenly on a log scale. */
export function frequenciesBetween(lowest: number, highest: number, ratio: number): Float64Array {
  const count = Math.ceil(Math.log(highest / lowest) / Math.log(ratio)) + 1;
  return Float64Array.from({ length: count }, (_, i) => lowest * ratio ** i);
}

/** The gain's sign is left out: the controller's action is taken to suit it. */
export function processResponse(model: SecondOrderModel, frequencies: Float64Array): FrequencyResponse {
  const { gain, timeConstantSeconds: lag, secondLagSeconds: second, delaySeconds } = model;
  return fromPolar(
    frequencies.map(
      (w) => Math.abs(gain) / (lag === null ? w : Math.hypot(1, w * lag)) / Math.hypot(1, w * second),
    ),
    frequencies.map((w) => Math.atan(w * (lag ?? Infinity)) + Math.atan(w * second) + w * delaySeconds),
  );
}

export function controllerResponse(settings: PidSettings, frequencies: Float64Array): FrequencyResponse {
  const { gain, integralSeconds, derivativeSeconds } = settings;
  const filtered = frequencies.map((w) => (w * derivativeSeconds) / DERIVATIVE_FILTER_RATIO);
  const real = filtered.map((x) => gain * (1 + (DERIVATIVE_FILTER_RATIO * x * x) / (1 + x * x)));
  const imaginary = filtered.map(
    (x, i) =>
      gain *
      ((DERIVATIVE_FILTER_RATIO * x) / (1 + x * x) - 1 / (frequencies[i] * (integralSeconds ?? Infinity))),
  );
  return {
    size: real.map((value, i) => Math.hypot(value, imaginary[i])),
    lag: real.map((value, i) => -Math.atan2(imaginary[i], value)),
    real,
    imaginary,
  };
}

/** How many odd multiples of 180 degrees a lag has passed. */
const turnsOf = (lag: number): number => Math.floor((lag + Math.PI) / (2 * Math.PI));

/** Ms, and infinite for a loop that is unstable by Nyquist's criterion. The frequencies must begin below crossover. */
export function sensitivityPeak(process: FrequencyResponse, controller: FrequencyResponse): number {
  let [nearest, turns, encirclements] = [1, 0, 0];
  for (let i = 0; i < process.size.length; i++) {
    const real = 1 + process.real[i] * controller.real[i] - process.imaginary[i] * controller.imaginary[i];
    const imaginary = process.real[i] * controller.imaginary[i] + process.imaginary[i] * controller.real[i];
    nearest = Math.min(nearest, real * real + imaginary * imaginary);
    const now = turnsOf(process.lag[i] + controller.lag[i]);
    if (now !== turns && process.size[i] * controller.size[i] > 1) encirclements += now - turns;
    turns = now;
  }
  return encirclements === 0 ? 1 / Math.sqrt(nearest) : Infinity;
}

/** Frequencies that reach from well below the loop's crossover to well above it. */
function frequenciesFor(model: SecondOrderModel, settings: PidSettings): Float64Array {
  const { timeConstantSeconds: lag, secondLagSeconds, delaySeconds } = model;
  const [loopGain, integral] = [Math.abs(model.gain * settings.gain), settings.integralSeconds ?? 0];
  const closedLoop = lag === null ? [1 / loopGain] : [lag / loopGain, integral / loopGain];
  const times = [lag ?? 0, secondLagSeconds, delaySeconds, integral, ...closedLoop].filter(
    (time) => time > 0,
  );
  const slowest = Math.max(...times);
  return frequenciesBetween(0.01 / slowest, 100 / Math.max(Math.min(...times), 1e-6 * slowest), 1.01);
}

export function stabilityMargins(model: SecondOrderModel, settings: PidSettings): StabilityMargins {
  const frequencies = frequenciesFor(model, settings);
  const [process, controller] = [
    processResponse(model, frequencies),
    controllerResponse(settings, frequencies),
  ];
  const logSize = process.size.map((size, i) => Math.log(size * controller.size[i]));
  const lag = process.lag.map((value, i) => value + controller.lag[i]);
  /** `other` where `values` pass `level` between `i - 1` and `i`. */
  const where = (values: Float64Array, level: number, other: Float64Array, i: number): number =>
    other[i - 1] + ((other[i] - other[i - 1]) * (level - values[i - 1])) / (values[i] - values[i - 1]);
  let [gainMargin, phaseMargin] = [Infinity, Infinity];
  for (let i = 1; i < frequencies.length; i++) {
    if (turnsOf(lag[i]) > turnsOf(lag[i - 1])) {
      const level = (2 * turnsOf(lag[i]) - 1) * Math.PI;
      gainMargin = Math.min(gainMargin, Math.exp(-where(lag, level, logSize, i)));
    }
    if (logSize[i] <= 0 && logSize[i - 1] > 0)
      phaseMargin = Math.min(phaseMargin, Math.PI - where(logSize, 0, lag, i));
  }
  const finite = (value: number): number | null => (value < Infinity ? value : null);
  return {
    gainMargin: finite(gainMargin),
    phaseMarginDegrees: finite((phaseMargin * 180) / Math.PI),
    peakSensitivity: finite(sensitivityPeak(process, controller)),
  };
}
