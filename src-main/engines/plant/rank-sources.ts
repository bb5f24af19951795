import { OWN_FAULTS, ownFaultOf } from '../../../src-shared/display/cycle-group.ts';
import { workOn } from '../../../src-shared/display/work.ts';
import { FINDING_CAUSES, type FindingName } from '../../../src-shared/loops/findings.ts';
import type { SharedCycle } from '../../../src-shared/loops/shared-cycles.ts';
import type { LoopCycle } from './cluster-cycles.ts';
import { compareTracks } from './phasors.ts';

export interface RankedLoop extends LoopCycle {
  reasons: string[];
}

/** Tuning counts least of the faults: a loop that is driven near its resonance looks the same. */
const FAULT_WEIGHTS: Partial<Record<FindingName, number>> = {
  'sticky-valve': 1,
  sensor: 1,
  'on-off': 1,
  backlash: 0.8,
  quantisation: 0.6,
  tight: 0.5,
  'too-much-integral': 0.5,
  saturated: 0.1,
  unknown: 0.1,
  // Below all others, so that the work on a cycle never falls to a loop that has been cleared.
  healthy: -2,
};
const STICTION_PROBABILITY_WEIGHT = 1.5;
const POWER_SHARE_WEIGHT = 0.2;
/** Puts the follower in a cascade just below its leader. */
const FOLLOWER_PENALTY = 0.1;
/** A square wave's, the most that a valve makes. */
const SQUARE_DISTORTION = 0.39;
/** What is left of it after the loop's own lags. */
const ROUNDED_SQUARE_DISTORTION = 0.3;
const MARKED_DISTORTION = 0.15;
/** In radians of a half cycle. A shorter lag may be a transmitter's, and a longer one cannot be told from a lead. */
const LATER_EDGES = { coherence: 0.6, from: 0.15, to: 2 };
const MOST_LEADERS = 10;
const LATENESS_PENALTY = 0.5;
/** One signal logged twice: coherent, and in phase or reversed. */
const SAME_SIGNAL = { coherence: 0.98, phaseSine: 0.1, points: 4 };

/**
 * A process smooths what passes through it, so harmonics fade away from the source (Thornhill, 2005). But a
 * controller that fights a square wave removes its fundamental and leaves spikes, so more than a square counts less.
 */
function harmonicWeight(distortion: number): number {
  return Math.min(1, distortion / ROUNDED_SQUARE_DISTORTION, (SQUARE_DISTORTION / distortion) ** 2);
}

/** A loop that gets a square wave can look just like the valve that makes it, but its jumps come later. */
function jumpsAfter(entry: LoopCycle, other: LoopCycle): boolean {
  if (other.cycle.distortion < MARKED_DISTORTION || !hasOwnFault(other)) return false;
  const { coherence, phase } = compareTracks(other.cycle.edges, entry.cycle.edges);
  return coherence >= LATER_EDGES.coherence && phase > LATER_EDGES.from && phase < LATER_EDGES.to;
}

function masterOf<Entry extends LoopCycle>(slave: Entry, cluster: Entry[]): Entry | undefined {
  const { sp } = slave.cycle;
  if (slave.loop.master) return cluster.find(({ loop }) => loop.name === slave.loop.master);
  if (!sp) return undefined;
  return cluster.find((other) => {
    const { coherence, phase, points } = compareTracks(other.cycle.op, sp);
    const isSame = coherence >= SAME_SIGNAL.coherence && Math.abs(Math.sin(phase)) <= SAME_SIGNAL.phaseSine;
    return other !== slave && isSame && points >= SAME_SIGNAL.points;
  });
}

/** A verdict is about the loop's main cycle, and says nothing of a second one. */
export function memberOf({
  loop: { id, name, signature },
  cycle,
}: LoopCycle): Required<SharedCycle['source']> {
  const applies = cycle === signature.cycles[0] || ['sensor', 'healthy'].includes(signature.finding);
  const finding = applies ? signature.finding : 'unknown';
  return {
    id,
    name,
    cause: FINDING_CAUSES[finding],
    finding,
    isSuspected: applies && signature.isSuspected,
    isRepaired: signature.repairedAtSeconds !== undefined,
    isRetuned: signature.isRetuned ?? false,
  };
}

const hasOwnFault = (entry: LoopCycle): boolean => memberOf(entry).finding in OWN_FAULTS;

function describeFault(entry: LoopCycle): string {
  const member = memberOf(entry);
  const { isOverruled } = entry.loop.signature;
  const fault = ownFaultOf(member);
  if (member.isRepaired) return `It ranks on its data from before the ${workOn(member)}.`;
  if (fault) return isOverruled ? `An engineer found that it ${fault}.` : `Judged alone, it ${fault}.`;
  return isOverruled
    ? 'An engineer found no fault in it that makes a cycle.'
    : 'No fault of its own explains the cycle.';
}

/** A slave that does as it is told passes the cycle on. One that distorts it makes its master cycle. */
function isSlaveAtFault(slave: LoopCycle, master: LoopCycle): boolean {
  const { finding, isSuspected } = memberOf(slave);
  if (finding === 'healthy') return false;
  if (slave.cycle.distortion > Math.max(MARKED_DISTORTION, master.cycle.distortion)) return true;
  return hasOwnFault(slave) && !(isSuspected && hasOwnFault(master));
}

/** The loops that share a cycle, its likely source first. */
export function rankSources(cluster: LoopCycle[]): RankedLoop[] {
  const scored = cluster.map((entry) => {
    const { loop, cycle } = entry;
    const { finding } = memberOf(entry);
    const sticks = finding === loop.signature.finding ? (loop.signature.stictionProbability ?? 0) : 0;
    const shape =
      cycle.distortion < MARKED_DISTORTION
        ? 'Its wave is smooth.'
        : `Its wave has strong harmonics (${5 * Math.round(20 * cycle.distortion)} %).`;
    return {
      ...entry,
      score:
        (FAULT_WEIGHTS[finding] ?? 0) +
        STICTION_PROBABILITY_WEIGHT * sticks +
        harmonicWeight(cycle.distortion) +
        POWER_SHARE_WEIGHT * cycle.powerShare,
      reasons: [describeFault(entry), shape],
    };
  });
  const leaders = scored.toSorted((a, b) => b.score - a.score).slice(0, MOST_LEADERS);
  for (const entry of scored) {
    const leader = leaders.find((other) => jumpsAfter(entry, other));
    if (!leader) continue;
    entry.score -= LATENESS_PENALTY;
    entry.reasons.push(`It moves after ${leader.loop.name}.`);
  }
  for (const slave of scored) {
    const master = masterOf(slave, scored);
    if (!master) continue;
    slave.reasons.push(`Its set point is the output of ${master.loop.name}.`);
    const isAtFault = isSlaveAtFault(slave, master);
    const follower = isAtFault ? master : slave;
    follower.score = Math.min(follower.score, (isAtFault ? slave : master).score) - FOLLOWER_PENALTY;
  }
  return scored
    .sort((a, b) => b.score - a.score)
    .map(({ loop, cycle, reasons }) => ({ loop, cycle, reasons }));
}
