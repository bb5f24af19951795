/** A signal on an even grid, with no bad values. */
export interface TimedSignal {
  startSeconds: number;
  stepSeconds: number;
  values: Float64Array;
}

/**
 * A cycle's size and phase at the times `(first + k) * spacing`. The spacing is a power of two seconds, so the
 * tracks of all loops meet at the same instants, whatever their sampling.
 */
export interface Track {
  first: number;
  spacing: number;
  /** Real and imaginary parts in turn. Both are 0 where there is no data. */
  phasors: number[];
}

/** Wide enough to shut out drift and the next harmonic, narrow enough to follow a wandering phase. */
export const WINDOW_CYCLES = 3;
/** Points this far apart share little of their windows. */
const PHASE_DRIFT_LAG = 2;
/** In radians squared. A spread this small is rounding. */
const PHASE_DRIFT_FLOOR = 0.001;

/** Complex demodulation: reads the part of `signal` with this period, through a Hann window around a time. */
export function demodulator(
  signal: TimedSignal,
  periodSeconds: number,
  windowSeconds: number,
): (seconds: number) => [real: number, imaginary: number] {
  const { startSeconds, stepSeconds, values } = signal;
  const half = Math.round(windowSeconds / 2 / stepSeconds);
  const turn = (2 * Math.PI * stepSeconds) / periodSeconds;
  const cosines = new Float64Array(2 * half + 1);
  const sines = new Float64Array(2 * half + 1);
  for (let k = 0; k <= half; k++) {
    const weight = (2 / half) * Math.cos((Math.PI * k) / (2 * half)) ** 2;
    cosines[half - k] = cosines[half + k] = weight * Math.cos(turn * k);
    sines[half - k] = -(sines[half + k] = weight * Math.sin(turn * k));
  }
  return (seconds) => {
    const place = (seconds - startSeconds) / stepSeconds;
    const middle = Math.round(place);
    if (middle < half || middle + half >= values.length) return [0, 0];
    let level = 0;
    for (let k = middle - half; k <= middle + half; k++) level += values[k];
    level /= cosines.length;
    let real = 0;
    let imaginary = 0;
    for (let k = 0; k < cosines.length; k++) {
      const value = values[middle - half + k] - level;
      real += value * cosines[k];
      imaginary -= value * sines[k];
    }
    const [cos, sin] = [Math.cos(turn * (place - middle)), Math.sin(turn * (place - middle))];
    return [real * cos - imaginary * sin, real * sin + imaginary * cos];
  };
}

export interface CrossSpectrum {
  /** Squared, from 0 to 1. */
  coherence: number;
  /** Of `a` ahead of `b`, in radians. */
  phase: number;
  /** How far that phase moves from the first half of the common time to the second. */
  slip: number;
  points: number;
  seconds: number;
}

/** How two tracks agree over the time that both cover. */
export function compareTracks(a: Track, b: Track): CrossSpectrum {
  const spacing = Math.max(a.spacing, b.spacing);
  const [strideA, strideB] = [spacing / a.spacing, spacing / b.spacing];
  const from = Math.ceil(Math.max(a.first / strideA, b.first / strideB));
  const to = Math.ceil(
    Math.min((a.first + a.phasors.length / 2) / strideA, (b.first + b.phasors.length / 2) / strideB),
  );
  const middle = (from + to) / 2;
  let real = 0,
    imaginary = 0,
    earlyReal = 0,
    earlyImaginary = 0,
    powerA = 0,
    powerB = 0,
    points = 0;
  for (let k = 0; k < to - from; k++) {
    const i = 2 * ((from + k) * strideA - a.first);
    const j = 2 * ((from + k) * strideB - b.first);
    const ar = a.phasors[i],
      ai = a.phasors[i + 1],
      br = b.phasors[j],
      bi = b.phasors[j + 1];
    if ((ar === 0 && ai === 0) || (br === 0 && bi === 0)) continue;
    real += ar * br + ai * bi;
    imaginary += ai * br - ar * bi;
    powerA += ar * ar + ai * ai;
    powerB += br * br + bi * bi;
    points++;
    if (from + k < middle) {
      earlyReal = real;
      earlyImaginary = imaginary;
    }
  }
  const [lateReal, lateImaginary] = [real - earlyReal, imaginary - earlyImaginary];
  return {
    coherence: points > 0 ? (real * real + imaginary * imaginary) / (powerA * powerB) : 0,
    phase: Math.atan2(imaginary, real),
    slip: Math.abs(
      Math.atan2(
        lateImaginary * earlyReal - lateReal * earlyImaginary,
        lateReal * earlyReal + lateImaginary * earlyImaginary,
      ),
    ),
    points,
    seconds: points * spacing,
  };
}

/**
 * The spread of the phase between two tracks over all their common time, over its spread from one window to the
 * next. Noise on a shared cycle gives about 1. Separate cycles drift from each other, and give more.
 */
export function phaseDriftOf(a: Track, b: Track): number {
  const spacing = Math.max(a.spacing, b.spacing);
  const angleAt = ({ first, spacing: own, phasors }: Track, seconds: number): number => {
    const i = 2 * (seconds / own - first);
    return i >= 0 && i < phasors.length ? Math.atan2(phasors[i + 1], phasors[i]) : NaN;
  };
  const start = Math.ceil((a.first * a.spacing) / spacing) * spacing;
  const angles = Array.from(
    { length: a.phasors.length / 2 },
    (_, k) => angleAt(a, start + k * spacing) - angleAt(b, start + k * spacing),
  ).filter(Number.isFinite);
  const resultant = (values: number[]): number =>
    Math.hypot(
      ...[Math.cos, Math.sin].map((part) => values.reduce((total, angle) => total + part(angle), 0)),
    ) / values.length;
  const steps = angles.slice(PHASE_DRIFT_LAG).map((angle, k) => angle - angles[k]);
  return (1 - resultant(angles) ** 2) / (1 - resultant(steps) + PHASE_DRIFT_FLOOR);
}
