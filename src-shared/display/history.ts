import type { LoopSummary } from '../loops/loops.ts';
import type { LoopDay, LoopHistory, RepairComparison } from '../loops/performance.ts';
import type { Work } from '../loops/records.ts';
import { faultOf, findingOf, isSameFault, statementsOf } from '../loops/statements.ts';
import { formatTravel } from './figures.ts';
import { findingLabel, verdictLabel } from './standing.ts';
import { formatTime } from './text.ts';

const outcomesOf = (work: Work): Record<RepairComparison['outcome'], string> => ({
  worked: `The ${work} worked: the fault is gone.`,
  'fault-remains': `The ${work} did not work: the fault is still there.`,
  'other-fault': `Since the ${work}, the loop shows a fault that it did not show before.`,
  'no-fault-before': `The loop is healthy, but the data show no fault before the ${work} either.`,
  'too-early': `There are too few data since the ${work} to say whether it worked.`,
});

/** An overrule covers the days since the last repair that show a finding which it set aside. */
function isOverruled(day: LoopDay, { overrule, verdict, engineVerdict, repairedAt }: LoopSummary): boolean {
  if (!overrule || !verdict || !engineVerdict || day.from < (repairedAt ?? -Infinity)) return false;
  const finding = findingOf(day);
  const replaced = overrule.replaced ?? statementsOf(engineVerdict).map(faultOf);
  return finding !== verdict.finding && replaced.some((other) => isSameFault(other, finding));
}

function ownLabel(day: LoopDay): string {
  return findingLabel({ finding: findingOf(day), action: day.action ?? (day.oscillating ? 'look' : 'none') });
}

export function dayLabel(day: LoopDay, loop: LoopSummary): string {
  if (isOverruled(day, loop)) return `${verdictLabel(loop.verdict)} (overrule)`;
  return [ownLabel(day), formatTravel(day.stictionPercent)].filter(Boolean).join(' ');
}

/** `null` where there is no fault, or an engineer has set it aside. */
export function describeOnset({ onset, days }: LoopHistory, loop: LoopSummary): string | null {
  const latest = days.findLast(({ cause }) => cause === onset?.cause);
  if (!onset || !latest || isOverruled(latest, loop)) return null;
  return onset.seenStarting
    ? `${ownLabel(latest)}: first seen in the day that starts at ${formatTime(onset.from)}.`
    : `${ownLabel(latest)}: there since the first day that could be judged, ${formatTime(onset.from)}.`;
}

export function describeRepair({ outcome, after }: RepairComparison, loop: LoopSummary): string {
  const work = loop.lastWork;
  return after && isOverruled(after, loop)
    ? `Since the ${work}, an engineer's verdict stands: ${verdictLabel(loop.verdict)}.`
    : outcomesOf(work)[outcome];
}
