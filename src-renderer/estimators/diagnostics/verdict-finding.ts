import { CONSISTENCY_NAMES } from '../../../src-shared/display/consistency.ts';
import type { FilterVerdict } from '../../../src-shared/estimators/diagnostics.ts';
import { abnormal, calm, type Finding } from '../../monitor/reading.ts';

export function verdictFinding({ consistency, headline }: FilterVerdict): Finding {
  const state = CONSISTENCY_NAMES[consistency];
  if (consistency === 'consistent') return calm(state, 'check', headline);
  return consistency === 'unknown' ? calm(state, 'question', headline) : abnormal(state, headline);
}
