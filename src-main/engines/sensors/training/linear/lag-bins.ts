import type { Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { evenRuns } from '../../../numerics/runs.ts';

export type LagBin = Pick<Term, 'first' | 'last'>;

/** The longest lag to try, and the lab values that have all their inputs that far back. */
export interface LagRoom {
  longest: number;
  /** A response that ends by this lag needs no special evidence. */
  usual: number;
  labs: number[];
}

const LONGEST_LAG = 5000;
/** A record shows a delay only if it is many times as long. */
const RECORD_PER_LAG = 16;

export const longestLagFor = (steps: number): number =>
  Math.min(Math.floor(steps / RECORD_PER_LAG), LONGEST_LAG);

/** At most `count` bins that cover the lags up to `longest`: single lags at first, then ever wider. */
export function lagBins(longest: number, count: number): LagBin[] {
  for (let growth = 1.3; ; growth *= 1.05) {
    const bins: LagBin[] = [];
    for (let first = 0; first <= longest; first = bins[bins.length - 1].last + 1)
      bins.push({ first, last: Math.min(longest, Math.max(first, Math.round(first * growth) - 1)) });
    if (bins.length <= Math.max(count, 2)) return bins;
  }
}

/** A window in at most `count` equal parts. */
export function splitWindow({ input, first, last }: Term, count: number): Term[] {
  const width = last - first + 1;
  return evenRuns(width, Math.min(count, width)).map(({ from, to }) => ({
    input,
    first: first + from,
    last: first + to - 1,
  }));
}
