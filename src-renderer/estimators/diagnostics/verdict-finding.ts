import { CONSISTENCY_NAMES } from '../../../src-shared/display/consistency.ts';
import type { FilterVerdict } from '../../../src-shared/estimators/diagnostics.ts';
import { abnormal, calm, type Finding } from '../../monitor/reading.ts';

const METER_STATES = {
  drifted: 'Meter has drifted',
  frozen: 'Meter has frozen',
  disagree: 'Meters disagree',
};

export function verdictFinding({ consistency, headline, meters }: FilterVerdict): Finding {
  if (meters) return abnormal(METER_STATES[meters.fault], headline);
  const state = CONSISTENCY_NAMES[consistency];
  if (consistency === 'consistent') return calm(state, 'check', headline);
  return consistency === 'unknown' ? calm(state, 'question', headline) : abnormal(state, headline);
}
