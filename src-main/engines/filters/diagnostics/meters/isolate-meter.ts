import type { MeterHistory } from './meter-history.ts';
import type { ResidualTest } from './residual-window.ts';

/** Once one relation is broken, another need only be this far on its way to bear that out. */
const CORROBORATING = 0.7;
/** In deviations: the typical residual of a relation whose stuck meter no longer follows the plant. */
const LEFT_BEHIND = 1.5;

export type TestedRelation = ResidualTest & { members: number[]; weights: number[] };

export type MeterFault =
  | { fault: 'frozen'; suspects: number[]; since: number }
  | { fault: 'drifted'; suspects: number[]; peers: number[]; isHigh: boolean }
  | { fault: 'disagree'; suspects: number[] };

const membersOf = (relations: TestedRelation[]): number[] =>
  [...new Set(relations.flatMap(({ members }) => members))].sort((a, b) => a - b);

/** `meters` has null for one that has stopped reporting. */
export function isolateMeter(
  meters: (MeterHistory | null)[],
  relations: TestedRelation[],
): MeterFault | null {
  return frozenMeters(meters, relations) ?? offsetMeter(relations);
}

function frozenMeters(meters: (MeterHistory | null)[], relations: TestedRelation[]): MeterFault | null {
  const suspects = [...meters.keys()].filter((i) => {
    const meter = meters[i];
    if (!meter?.isStuck) return false;
    const isLive = (other: number): boolean =>
      meters[other]?.isStuck === false && meters[other].changedAt > meter.changedAt;
    if (meter.hasLostItsNoise) return meters.some((_, other) => isLive(other));
    // A meter that rests at 0 may be right, and its peer the one that is off.
    if (meter.value === 0) return false;
    const own = relations.filter(({ members }) => members.includes(i) && members.some(isLive));
    return own.length > 0 && own.every(({ size }) => size > LEFT_BEHIND);
  });
  if (suspects.length === 0) return null;
  return { fault: 'frozen', suspects, since: Math.max(...suspects.map((i) => meters[i]?.changedAt ?? NaN)) };
}

/** Structured residuals: one faulty meter breaks every relation that it is in, the same way, and no other. */
function offsetMeter(relations: TestedRelation[]): MeterFault | null {
  if (!relations.some(({ offset }) => Math.abs(offset) > 1)) return null;
  const broken = relations.filter(({ offset }) => Math.abs(offset) > CORROBORATING);
  const involved = membersOf(broken);
  const suspects = involved.filter((i) => broken.every(({ members }) => members.includes(i)));
  if (suspects.length !== 1)
    return { fault: 'disagree', suspects: suspects.length > 0 ? suspects : involved };
  const sides = broken.map(
    ({ members, weights, offset }) => offset * weights[members.indexOf(suspects[0])] > 0,
  );
  if (sides.some((side) => side !== sides[0])) return { fault: 'disagree', suspects: involved };
  return { fault: 'drifted', suspects, peers: involved.filter((i) => i !== suspects[0]), isHigh: sides[0] };
}
