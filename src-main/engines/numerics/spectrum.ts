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

const plans = new Map<number, FFT>();

/** Interleaved real and imaginary parts, valid up to Nyquist. */
function realTransform(values: Float64Array): Float64Array {
  const plan = plans.get(values.length) ?? new FFT(values.length);
  if (values.length <= 1 << 16) plans.set(values.length, plan);
  const transform = new Float64Array(2 * values.length);
  plan.realTransform(transform, values);
  return transform;
}

/** Periodogram of the detrended signal, scaled so that the bins add up to its variance. */
export function powerSpectrum(values: Float64Array): Spectrum {
  const samples = values.length;
  const size = 2 ** Math.ceil(Math.log2(2 * samples));
  const signal = detrend(values);
  const padded = new Float64Array(size);
  for (let k = 0; k < samples; k++) {
    const edge = (Math.min(k, samples - 1 - k) + 0.5) / (TAPER * samples);
    padded[k] = edge < 1 ? signal[k] * Math.sin((Math.PI / 2) * edge) ** 2 : signal[k];
  }
  const transform = realTransform(padded);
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
  const band = new Float64Array(size);
  for (let k = Math.ceil(lowBin); k <= Math.min(highBin, size / 2); k++) band[k] = power[k];
  const transform = realTransform(band);
  const result = new Float64Array(samples);
  if (transform[0] > 0)
    for (let lag = 0; lag < samples; lag++) result[lag] = transform[2 * lag] / transform[0];
  return result;
}
