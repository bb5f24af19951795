import { formulaGuard } from '../../../import/cells/guard.ts';
import { tableCsv } from '../../../import/write-csv.ts';
import type { EstimateRow, RowState } from './estimate-rows.ts';

const HEADER = ['time', 'name', 'value', 'lower', 'upper', 'unit', 'state', 'quality', 'valid_until'];

/** Any other state is bad, and has no number. */
const QUALITIES: Partial<Record<RowState, 'good' | 'uncertain'>> = {
  good: 'good',
  extrapolating: 'uncertain',
  frozen: 'uncertain',
  drifting: 'uncertain',
  'check-units': 'uncertain',
  unchecked: 'uncertain',
  overconfident: 'uncertain',
  'too-cautious': 'uncertain',
  biased: 'uncertain',
};

/** `valid_until` lets a reader tell a file that Sightglass was killed over, or can no longer reach. */
export function estimatesCsv(rows: EstimateRow[]): string {
  const lines = rows.map(({ time, name, value, lower, upper, unit, state, staleAfterMs }) => {
    const [stamp, quality] = [time === null ? null : new Date(time), QUALITIES[state]];
    return quality && time !== null && Number.isFinite(value)
      ? [stamp, name, value, lower, upper, unit, state, quality, new Date(time + staleAfterMs)]
      : [stamp, name, null, null, null, unit, quality ? 'waiting' : state, 'bad', null];
  });
  return tableCsv([HEADER, ...lines], formulaGuard);
}
