import type { Verdict } from '../../../../src-shared/diagnosis.ts';
import { formatDuration, formatNumber } from '../../../../src-shared/format.ts';
import type { Finding } from '../causes/find-cause.ts';
import type { LoopRecord } from '../loop-record.ts';
import { isOpInPercent } from '../preparation/op-scale.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';
import { describeEvidence } from './reasons.ts';
import { severityOf } from './severity.ts';
import { WORDING } from './wording.ts';

function describeCoverage(record: LoopRecord, stretch: Stretch): string[] {
  if (stretch.pv.length > 0.98 * record.pv.length) return [];
  const [judged, total] = [stretch, record].map(({ pv }) => formatDuration(pv.length * record.stepSeconds));
  return [`Judged on ${judged} of ${total}: the longest run in automatic without a gap.`];
}

function stictionAnswer({ kind, stiction }: Finding): Verdict['stiction'] {
  if (kind === 'sticky-valve') return 'yes';
  return stiction || kind === 'steady' ? 'no' : 'unknown';
}

export function writeVerdict(record: LoopRecord, stretch: Stretch, finding: Finding): Verdict {
  const { cause, headline, advice, reason } = WORDING[finding.kind];
  const cycle = finding.oscillations.at(0);
  const band = cause === 'stiction' ? (finding.stiction?.band ?? null) : null;
  const stictionPercent = isOpInPercent(stretch.op, record.opUnit) ? band : null;
  const size = stictionPercent === null ? '' : ` by about ${formatNumber(stictionPercent, 2)} %`;
  const pace = cycle ? ` Cycle: ${formatDuration(cycle.periodSeconds)}.` : '';
  const timeOf = (index: number): number => record.startTime + index * record.stepSeconds * 1000;

  return {
    oscillating: cycle !== undefined,
    periodSeconds: cycle?.periodSeconds ?? null,
    cause,
    stiction: stictionAnswer(finding),
    probability: finding.stiction?.probability ?? null,
    stictionPercent,
    // In a limit cycle PV shows only the product of J and the process's gain.
    slipJumpPercent: null,
    headline: `${headline}${size}.${pace}`,
    advice,
    reasons: [
      ...describeEvidence(finding, record.pvUnit),
      ...(reason ? [reason] : []),
      ...(band === stictionPercent ? [] : ['OP is not in percent of travel, so no size is given.']),
      ...describeCoverage(record, stretch),
    ],
    severity: severityOf(cause, cycle, stictionPercent),
    oscillations: finding.oscillations,
    range: { from: timeOf(stretch.offset), to: timeOf(stretch.offset + stretch.pv.length - 1) },
  };
}
