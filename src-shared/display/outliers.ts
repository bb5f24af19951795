import type { Outlier } from '../reservoir/match-result.ts';
import { formatNumber } from './format.ts';
import { withUnit } from './text.ts';

/** "Inj.pressure on day 500: 10883 psia, where the match has 1076". */
export const describeOutlier = ({ variable, unit, day, value, matched }: Outlier): string =>
  `${variable} on day ${day}: ${withUnit(formatNumber(value, 6), unit)}, where the match has ${formatNumber(matched, 4)}`;
