import type { FindingName } from '../loops/findings.ts';
import type { CycleGroup, GroupMember } from '../loops/shared-cycles.ts';
import { findingOf } from '../loops/statements.ts';
import { formatCount, formatDuration } from './format.ts';
import { WORK_DONE, workOn } from './work.ts';

/** The findings with which a loop can make a cycle by itself, in words that follow the loop's name. */
export const OWN_FAULTS: Partial<Record<FindingName, string>> = {
  'sticky-valve': 'has a sticky valve',
  backlash: 'has play in its valve',
  sensor: 'has a faulty sensor',
  quantisation: 'has a coarse measurement',
  tight: 'looks too tightly tuned',
  'too-much-integral': 'has too much integral action',
  'on-off': 'is under on-off control',
};

export function ownFaultOf(
  member: Pick<GroupMember, 'cause' | 'finding' | 'isSuspected'>,
): string | undefined {
  const fault = OWN_FAULTS[findingOf(member)];
  return member.isSuspected ? fault?.replace(/^has/, 'may have') : fault;
}

function adviceOn(source: GroupMember): string {
  const { name, isRepaired, isSuspected } = source;
  if (isRepaired)
    return `The likely source, ${name}, has been ${WORK_DONE[workOn(source)]}. New data will show whether the others have settled.`;
  const fault = ownFaultOf(source);
  if (!fault)
    return `None shows a fault of its own that would make the cycle. ${name} seems the nearest to the source: look at it and what feeds it.`;
  const check = isSuspected
    ? 'Test it in manual, where the others should settle too.'
    : 'To confirm, put it in manual: the others should settle.';
  return `The likely source is ${name}, which ${fault}. ${check}`;
}

/** A group in a plant's words. */
export function describeGroup({ periodSeconds, members }: CycleGroup): { headline: string; advice: string } {
  const verb = members[0].isRepaired ? 'swung' : 'swing';
  return {
    headline: `${formatCount(members.length, 'loop')} ${verb} together every ${formatDuration(periodSeconds)}.`,
    advice: adviceOn(members[0]),
  };
}
