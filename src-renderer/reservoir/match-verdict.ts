import { formatCount, formatNumber } from '../../src-shared/display/format.ts';
import { describeOutlier } from '../../src-shared/display/outliers.ts';
import type {
  Comparison,
  MatchResult,
  MatchVerdict,
  Outlier,
} from '../../src-shared/reservoir/match-result.ts';
import { abnormal, calm, type Finding } from '../monitor/reading.ts';
import { formatR2 } from '../sensors/sensor-text.ts';

const MOST_NAMED = 3;

export const findingOf = ({ state, headline }: MatchVerdict): Finding =>
  state === 'matched' ? calm(state, 'check', headline) : abnormal(state, headline);

export function outlierNotes(outliers: Outlier[]): string[] {
  return [...Map.groupBy(outliers, ({ isKept }) => isKept)].map(([isKept, some]) => {
    const more = some.length > MOST_NAMED ? `; and ${some.length - MOST_NAMED} more` : '';
    const named = some.slice(0, MOST_NAMED).map(describeOutlier).join('; ');
    return `${formatCount(some.length, 'outlier')} ${isKept ? 'put back' : 'left out'}. ${named}${more}.`;
  });
}

export function matchFigures({
  misfit,
  r2,
  forecastError,
  permeabilityError,
}: MatchResult): { name: string; text: string }[] {
  const figure = (
    name: string,
    pair: Comparison | null,
    format: (value: number) => string,
  ): { name: string; text: string }[] =>
    pair ? [{ name, text: `${format(pair.before)} before, ${format(pair.after)} after` }] : [];
  return [
    ...figure('Misfit, in stated errors', misfit, (error) => formatNumber(error, 2)),
    ...figure('Median R²', r2, formatR2),
    ...figure('Forecast error, in stated errors', forecastError, (error) => formatNumber(error, 2)),
    ...figure('Permeability error, RMS of ln md', permeabilityError, (error) => error.toFixed(2)),
  ];
}
