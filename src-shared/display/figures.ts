import type { Interval } from '../loops/control.ts';
import type { Verdict } from '../loops/diagnosis.ts';
import { formatDuration, formatNumber } from './format.ts';
import { withUnit } from './text.ts';

export interface Figure {
  label: string;
  /** A figure with no value is left out. */
  value: string | number | null;
  detail?: string | null;
}

/** Of the strongest cycle. */
export function formatAmplitude(verdict: Verdict | null, unit: string | null): string | null {
  const cycle = verdict?.oscillating ? verdict.oscillations[0] : undefined;
  return cycle ? withUnit(`±${formatNumber(cycle.amplitude, 2)}`, unit) : null;
}

export function formatTravel(percent: number | null | undefined): string | null {
  return typeof percent === 'number' ? `${formatNumber(percent, 2)} %` : null;
}

/** In steps of 5 %, and never a certainty. */
export function formatChance(probability: number | null | undefined): string | null {
  if (typeof probability !== 'number') return null;
  if (probability > 0.95) return 'over 95 %';
  return probability < 0.05 ? 'under 5 %' : `${5 * Math.round(20 * probability)} %`;
}

const likelyTravel = (interval: Interval | null): string | null =>
  interval && `likely ${formatNumber(interval[0], 2)} to ${formatTravel(interval[1])}`;

/** An interval wider than this factor is shown in place of its estimate. */
const ROUGH = 4;

function slipJumpFigure({ slipJumpPercent, slipJumpInterval: interval }: Verdict): Omit<Figure, 'label'> {
  return interval && interval[1] > ROUGH * interval[0]
    ? { value: `up to ${formatTravel(interval[1])}`, detail: 'a rough bound' }
    : { value: formatTravel(slipJumpPercent), detail: likelyTravel(interval) };
}

/** The screen and the report show these alike. */
export function verdictFigures(verdict: Verdict, pvUnit: string | null): Figure[] {
  const { stictionPercent, stictionInterval, probability, periodSeconds, valveGainRatio } = verdict;
  return [
    { label: 'Chance of stiction', value: formatChance(probability) },
    { label: 'Stiction (S)', value: formatTravel(stictionPercent), detail: likelyTravel(stictionInterval) },
    { label: 'Slip jump (J)', ...slipJumpFigure(verdict) },
    { label: 'Period', value: periodSeconds === null ? null : formatDuration(periodSeconds) },
    { label: 'PV amplitude', value: formatAmplitude(verdict, pvUnit) },
    {
      label: 'Valve curve',
      value: valveGainRatio === null ? null : `${formatNumber(valveGainRatio, 2)} times`,
      detail: 'steeper at one end',
    },
  ];
}
