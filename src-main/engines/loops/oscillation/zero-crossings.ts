import { mean, standardDeviation } from '../../numerics/statistics.ts';

const MOST_CROSSINGS = 11;
const HIGHEST_REGULARITY = 100;
/** A lobe lower than this is the estimate's own noise. */
const FAINTEST_LOBE = 0.08;

/**
 * Period, in samples, and regularity from the zero crossings of an autocorrelation
 * (Thornhill, Huang and Zhang, 2003). Null if it dies out before one whole cycle.
 */
export function measureCrossings(acf: Float64Array): { period: number; regularity: number } | null {
  const crossings: number[] = [];
  let lobe = 0;
  for (let lag = 1; lag < 0.7 * acf.length && crossings.length < MOST_CROSSINGS; lag++) {
    lobe = Math.max(lobe, Math.abs(acf[lag - 1]));
    if (acf[lag - 1] > 0 === acf[lag] > 0) continue;
    if (lobe < FAINTEST_LOBE) break;
    crossings.push(lag - acf[lag] / (acf[lag] - acf[lag - 1]));
    lobe = 0;
  }
  if (crossings.length < 3) return null;
  const periods = Float64Array.from(crossings.slice(1), (crossing, i) => 2 * (crossing - crossings[i]));
  const period = mean(periods);
  return { period, regularity: Math.min(HIGHEST_REGULARITY, period / (3 * standardDeviation(periods))) };
}
