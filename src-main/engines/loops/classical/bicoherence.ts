import FFT from 'fft.js';
import { decimate, detrend } from '../../numerics/filters.ts';
import { extent, mean, standardDeviation } from '../../numerics/statistics.ts';
import { notApplicable, type TestOutcome } from './outcome.ts';

const SEGMENT = 64;
const FEWEST_SEGMENTS = 8;
/** Four cycles or more to a segment keep the harmonics in bins of their own. */
const MOST_SAMPLES_PER_CYCLE = 16;
/** Of the strongest bin's power. Weaker bins hold only the window's leakage, whose phase is locked too. */
const POWER_FLOOR = 1e-4;
const FALSE_ALARM_RATE = 0.001;
const LEAST_NONLINEARITY = 0.01;

const plan = new FFT(SEGMENT);

/** Hann windows that overlap by half. Real and imaginary parts are interleaved. */
function transformSegments(values: Float64Array): Float64Array[] {
  const transforms: Float64Array[] = [];
  for (let from = 0; from + SEGMENT <= values.length; from += SEGMENT / 2) {
    const segment = detrend(values.subarray(from, from + SEGMENT));
    const transform = new Float64Array(2 * SEGMENT);
    plan.realTransform(
      transform,
      segment.map((value, k) => value * Math.sin((Math.PI * k) / SEGMENT) ** 2),
    );
    transforms.push(transform);
  }
  return transforms;
}

/** |E X(i) X(j) X*(i+j)|² over E|X(i) X(j)|² E|X(i+j)|², for each pair of bins in the principal domain. */
function squaredBicoherence(transforms: Float64Array[]): Float64Array {
  const floor =
    POWER_FLOOR * Math.max(...transforms.map((x) => extent(x.subarray(0, SEGMENT).map(Math.abs))[1] ** 2));
  const result: number[] = [];
  for (let i = 2; i < SEGMENT / 2; i++) {
    for (let j = 2; j <= i && i + j < SEGMENT / 2; j++) {
      let [real, imaginary, pairPower, sumPower] = [0, 0, 0, 0];
      for (const x of transforms) {
        const pairReal = x[2 * i] * x[2 * j] - x[2 * i + 1] * x[2 * j + 1];
        const pairImaginary = x[2 * i] * x[2 * j + 1] + x[2 * i + 1] * x[2 * j];
        const [sumReal, sumImaginary] = [x[2 * (i + j)], x[2 * (i + j) + 1]];
        real += pairReal * sumReal + pairImaginary * sumImaginary;
        imaginary += pairImaginary * sumReal - pairReal * sumImaginary;
        pairPower += pairReal ** 2 + pairImaginary ** 2 + floor ** 2 / POWER_FLOOR;
        sumPower += sumReal ** 2 + sumImaginary ** 2 + floor;
      }
      result.push((real ** 2 + imaginary ** 2) / (pairPower * sumPower) || 0);
    }
  }
  return Float64Array.from(result);
}

/**
 * Choudhury, Shah and Thornhill (2004, 2006): a control error that is neither Gaussian nor linear points to
 * the valve. Like every test of third order, it is blind to a wave whose two halves mirror each other.
 */
export function bicoherenceTest(error: Float64Array, period: number): TestOutcome {
  const transforms = transformSegments(decimate(error, Math.ceil(period / MOST_SAMPLES_PER_CYCLE)));
  if (transforms.length < FEWEST_SEGMENTS) {
    return notApplicable('The record is too short: this test needs about 30 cycles.');
  }
  const values = squaredBicoherence(transforms);
  const [, peak] = extent(values);
  // Over K segments of a Gaussian signal, each value follows Beta(1, K - 1).
  const chance = 1 - (FALSE_ALARM_RATE / values.length) ** (1 / (transforms.length - 1));
  const nonlinearity = peak - mean(values) - 2 * standardDeviation(values);
  return {
    answer: peak > chance && nonlinearity > LEAST_NONLINEARITY ? 'yes' : 'no',
    detail:
      `The squared bicoherence peaks at ${peak.toFixed(2)}, and the nonlinearity index is ${Math.max(0, nonlinearity).toFixed(2)}. ` +
      `Above ${chance.toFixed(2)} and ${LEAST_NONLINEARITY} the loop is nonlinear, which points to the valve.`,
  };
}
