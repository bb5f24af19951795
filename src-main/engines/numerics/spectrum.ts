import FFT from 'fft.js';
import { detrend } from './filters.ts';
import { dot, sum } from './statistics.ts';

export interface Spectrum {
  /** Variance in each bin, from zero frequency to Nyquist. Bin k has a period of `size / k` samples. */
  power: Float64Array;
  /** Length of the transform: at least twice `samples`, so that autocorrelations do not wrap round. */
  size: number;
  samples: number;
}

/** Share of the record tapered at each end, to keep drift from leaking into the faster bins. */
const TAPER = 0.1;

interface Plan {
  fft: FFT;
  input: Float64Array;
  output: Float64Array;
}

const plans = new Map<number, Plan>();

/** Of what `fill` writes over zeros. Interleaved real and imaginary parts, valid up to Nyquist and until the next call. */
function realTransform(size: number, fill: (input: Float64Array) => void): Float64Array {
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    input: new Float64Array(size),
    output: new Float64Array(2 * size),
  };
  if (size <= 1 << 16) plans.set(size, plan);
  fill(plan.input.fill(0));
  plan.fft.realTransform(plan.output, plan.input);
  return plan.output;
}

/** Periodogram of the detrended signal, scaled so that the bins add up to its variance. */
export function powerSpectrum(values: Float64Array): Spectrum {
  const samples = values.length;
  const size = 2 ** Math.ceil(Math.log2(2 * samples));
  const signal = detrend(values);
  const transform = realTransform(size, (padded) => {
    padded.set(signal);
    for (let k = 0; k + 0.5 < TAPER * samples; k++) {
      const weight = Math.sin((Math.PI / 2) * ((k + 0.5) / (TAPER * samples))) ** 2;
      padded[k] *= weight;
      padded[samples - 1 - k] *= weight;
    }
  });
  const power = new Float64Array(size / 2 + 1);
  for (let k = 1; k < power.length; k++) power[k] = transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  const total = sum(power);
  const scale = total > 0 ? dot(signal, signal) / samples / total : 0;
  for (let k = 0; k < power.length; k++) power[k] *= scale;
  return { power, size, samples };
}

/** Autocorrelation of the part of a signal that lies between two bins (Wiener-Khinchin). */
export function autocorrelation(spectrum: Spectrum, lowBin = 1, highBin = Infinity): Float64Array {
  const { power, size, samples } = spectrum;
  const transform = realTransform(size, (band) => {
    for (let k = Math.ceil(lowBin); k <= Math.min(highBin, size / 2); k++) band[k] = power[k];
  });
  const result = new Float64Array(samples);
  if (transform[0] > 0)
    for (let lag = 0; lag < samples; lag++) result[lag] = transform[2 * lag] / transform[0];
  return result;
}
