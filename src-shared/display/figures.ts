import type { Verdict } from '../diagnosis.ts';
import { formatNumber } from '../format.ts';
import { withUnit } from './text.ts';

/** Half the swing of the strongest cycle. */
export function formatSwing(verdict: Verdict | null, unit: string | null): string | null {
  const cycle = verdict?.oscillating ? verdict.oscillations[0] : undefined;
  return cycle ? withUnit(`±${formatNumber(cycle.amplitude, 2)}`, unit) : null;
}

export function formatTravel(percent: number | null | undefined): string | null {
  return typeof percent === 'number' ? `${formatNumber(percent, percent < 1 ? 1 : 2)} %` : null;
}
