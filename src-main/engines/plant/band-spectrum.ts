import { bandOfPeriod, periodOfBand, type BandSpectrum } from '../../../src-shared/loops/shared-cycles.ts';
import { powerSpectrum } from '../numerics/spectrum.ts';
import { isConstant, sum } from '../numerics/statistics.ts';
import type { TimedSignal } from './phasors.ts';

/** What repeats fewer times than this is drift. */
const FEWEST_CYCLES = 4;
const FEWEST_SAMPLES = 16;

/** One row of the spectral map. */
export function bandSpectrumOf({ values, stepSeconds }: TimedSignal): BandSpectrum {
  if (values.length < FEWEST_SAMPLES || isConstant(values)) return { firstBand: 0, percents: [] };
  const { power, size, samples } = powerSpectrum(values);
  const bandOf = (bin: number): number => Math.round(bandOfPeriod((stepSeconds * size) / bin));
  const slowestBin = Math.ceil((FEWEST_CYCLES * size) / samples);
  const firstBand = bandOf(size / 2);
  const bands = new Float64Array(bandOf(slowestBin) - firstBand + 1);
  for (let i = bands.length - 1, from = slowestBin; i >= 0; i--) {
    const to =
      i === 0 ? power.length : Math.floor((stepSeconds * size) / periodOfBand(firstBand + i - 0.5)) + 1;
    bands[i] = sum(power.subarray(from, to));
    from = Math.max(from, to);
  }
  const total = sum(power);
  return { firstBand, percents: Array.from(bands, (band) => Math.round((100 * band) / total) || 0) };
}
