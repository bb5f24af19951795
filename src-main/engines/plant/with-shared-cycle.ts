import { OWN_FAULTS, ownFaultOf } from '../../../src-shared/display/cycle-group.ts';
import { formatCount, formatDuration } from '../../../src-shared/display/format.ts';
import { WORK_DONE, workOn } from '../../../src-shared/display/work.ts';
import { NO_STICTION_FIGURES, type Statement, type Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { FindingName } from '../../../src-shared/loops/findings.ts';
import type { SharedCycle } from '../../../src-shared/loops/shared-cycles.ts';
import {
  concernsValve,
  findingOf,
  isValveFinding,
  statementsOf,
  withStatements,
} from '../../../src-shared/loops/statements.ts';
import { isSamePeriod } from './same-period.ts';

/** A victim ranks below its source. */
export const VICTIM_SEVERITY = 0.2;
/** Mending a source calms its victims too, so each one closes this share of the gap to the worst severity. */
const SEVERITY_PER_VICTIM = 0.05;
const MOST_VICTIMS_COUNTED = 10;
/** A pair may agree by chance, which is too little to withdraw a verdict on a valve. */
const CONVINCING_SIZE = 3;
/** What a sound loop can look like when it is driven: near its resonance it seems tight, and above it sluggish. */
export const LOOKS_OF_A_VICTIM: FindingName[] = [
  'disturbance',
  'tight',
  'too-much-integral',
  'sluggish',
  'healthy',
  'unknown',
];

function withReason(verdict: Verdict, { size, periodSeconds, source }: SharedCycle, text: string): Verdict {
  const sharing = `It ${source.isRepaired ? 'swung' : 'swings'} in step with ${formatCount(size - 1, 'other loop')}, every ${formatDuration(periodSeconds)}.`;
  return { ...verdict, reasons: [...verdict.reasons, `${sharing} ${text}`] };
}

function asSource(verdict: Verdict, shared: SharedCycle): Verdict {
  if (shared.source.isRepaired)
    return withReason(verdict, shared, `Until its ${workOn(shared.source)}, it was the likely source.`);
  const fault = statementsOf(verdict).find(({ finding }) => OWN_FAULTS[finding]);
  if (!fault)
    return withReason(
      verdict,
      shared,
      'It seems the nearest to the source, which may be equipment with no loop here.',
    );
  const victims = shared.size - 1;
  const severity = Math.max(verdict.severity, VICTIM_SEVERITY);
  const added = SEVERITY_PER_VICTIM * Math.min(victims, MOST_VICTIMS_COUNTED);
  return {
    ...withReason(verdict, shared, 'It is the likely source.'),
    headline: `${verdict.headline} It ${fault.action === 'test' ? 'may upset' : 'upsets'} ${formatCount(victims, 'other loop')}.`,
    // Its victims ask for no work, so a loop that cycles by design must.
    ...(verdict.action === 'none' && {
      action: 'look',
      advice: 'Check that the other loops can bear its cycle.',
    }),
    severity: severity + added * (1 - severity),
  };
}

/** Whether a faulty source accounts for this finding in a loop that shares its cycle. */
function isExplained({ finding, action }: Statement, { source, size }: SharedCycle): boolean {
  if (!isValveFinding(finding)) return LOOKS_OF_A_VICTIM.includes(finding);
  if (!isValveFinding(findingOf(source))) return false;
  const [isLarge, isSure] = [size >= CONVINCING_SIZE, !source.isSuspected];
  return action === 'test' ? isLarge || isSure : isLarge && isSure;
}

function victimAdvice(source: SharedCycle['source'], lookedFaulty: boolean): string {
  const { name, isRepaired, isSuspected } = source;
  if (isRepaired)
    return `${name} has been ${WORK_DONE[workOn(source)]}. Leave this loop as it is until new data show whether the cycle has gone.`;
  return lookedFaulty
    ? `${isSuspected ? 'Test' : 'Mend'} ${name} first. Its wave can make a good valve look faulty, so check this one only if the cycle remains.`
    : `Leave this loop as it is, and look at ${name} first.`;
}

/** Findings that the source does not account for stand, and come first. */
function asVictim(verdict: Verdict, shared: SharedCycle): Verdict {
  const { source, periodSeconds } = shared;
  const statements = statementsOf(verdict);
  const standing = statements.filter((statement) => !isExplained(statement, shared));
  const clearsValve = statements.some(concernsValve) && !standing.some(concernsValve);
  const victim: Statement = {
    finding: 'disturbance',
    action: 'none',
    headline: `Suffers from a cycle that likely comes from ${source.name}. Cycle: ${formatDuration(periodSeconds)}.`,
    advice: victimAdvice(source, clearsValve),
  };
  return {
    ...withStatements(verdict, [...standing, victim]),
    ...(clearsValve && { stiction: 'unknown', ...NO_STICTION_FIGURES }),
    severity: standing.length > 0 ? verdict.severity : Math.min(verdict.severity, VICTIM_SEVERITY),
  };
}

function describeSource(source: SharedCycle['source']): string {
  const fault = source.isRepaired ? `has been ${WORK_DONE[workOn(source)]}` : ownFaultOf(source);
  return fault
    ? `The likely source is ${source.name}, which ${fault}.`
    : `${source.name} seems the nearest to the source.`;
}

function asFollower(own: Verdict, shared: SharedCycle): Verdict {
  const { source, periodSeconds } = shared;
  const verdict = withReason(own, shared, describeSource(source));
  const ownPeriod = verdict.periodSeconds ?? verdict.oscillations.at(0)?.periodSeconds;
  if (!ownPeriod || !isSamePeriod(ownPeriod, periodSeconds)) return verdict;
  const [first, ...others] = statementsOf(verdict);
  if (!ownFaultOf(source) && !source.isRepaired) {
    if (first.finding !== 'disturbance') return verdict;
    const advice = `Look at ${source.name} and what feeds it. To confirm, check that the cycle goes on in manual.`;
    return withStatements(verdict, [{ ...first, action: 'none', advice }, ...others]);
  }
  if (isExplained(first, shared)) return asVictim(verdict, shared);
  if (!OWN_FAULTS[first.finding] && first.finding !== 'saturated') return verdict;
  const lead = source.isRepaired
    ? `Wait for new data: ${source.name} may have driven this loop.`
    : `Look at ${source.name} first: it may be driving this loop.`;
  return { ...verdict, advice: `${lead} If the cycle outlasts its ${workOn(source)}: ${verdict.advice}` };
}

/** The verdict on a loop in the light of the loops around it. */
export function withSharedCycle(verdict: Verdict, shared: SharedCycle | null): Verdict {
  if (!shared) return verdict;
  return shared.isSource ? asSource(verdict, shared) : asFollower(verdict, shared);
}
