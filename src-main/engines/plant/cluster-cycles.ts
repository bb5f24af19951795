import { isSamePeriod, PERIOD_TOLERANCE } from '../../../src-shared/shared-cycles.ts';
import { compareTracks } from './phasors.ts';
import type { CycleSignature, Signature } from './signature.ts';

export interface SignedLoop {
  id: number | null;
  name: string;
  signature: Signature;
}

export interface LoopCycle {
  loop: SignedLoop;
  cycle: CycleSignature;
}

const FEWEST_COMMON_CYCLES = 6;
const LEAST_COHERENCE = 0.7;
const FALSE_LINK_RATE = 0.001;
/** A cycle remembers its phase, so it gives one independent reading in about this many periods. */
const CYCLES_PER_READING = 3;
/** In radians: what a slow change in the plant may add to the slip that noise explains. */
const SLIP_ALLOWANCE = 0.1;

/** Their coherence if the two cycles keep step, and otherwise 0. */
function linkBetween(a: CycleSignature, b: CycleSignature): number {
  if (!isSamePeriod(a.periodSeconds, b.periodSeconds)) return 0;
  const { coherence, slip, points, seconds } = compareTracks(a.track, b.track);
  const cycles = seconds / a.periodSeconds;
  if (coherence < LEAST_COHERENCE || cycles < FEWEST_COMMON_CYCLES) return 0;
  // The level that the coherence of unrelated signals passes by chance (Carter, 1987).
  if (coherence < 1 - FALSE_LINK_RATE ** (1 / (cycles / CYCLES_PER_READING - 1))) return 0;
  // Two steady cycles of nearly one period are coherent too, but one slowly overtakes the other.
  const slipByNoise = Math.sqrt((2 * Math.max(0, 1 - coherence)) / (coherence * points));
  return slip <= SLIP_ALLOWANCE + 3 * slipByNoise ? coherence : 0;
}

/** Whether `cluster` is only a harmonic of `other`, in the same loops. */
function isHarmonicOf(cluster: LoopCycle[], other: LoopCycle[]): boolean {
  const ratio = other[0].cycle.periodSeconds / cluster[0].cycle.periodSeconds;
  if (ratio < 1.5 || Math.abs(ratio / Math.round(ratio) - 1) > 0.05) return false;
  const loops = new Set(other.map(({ loop }) => loop));
  return cluster.every(({ loop }) => loops.has(loop));
}

/**
 * The cycles that two or more loops share, each with its clearest loop first. A cycle is compared only with the
 * first of each cluster of about its period. That keeps the cost down, and stops chance links from forming chains.
 */
export function clusterCycles(loops: SignedLoop[]): LoopCycle[][] {
  const cycles = loops.flatMap((loop) => loop.signature.cycles.map((cycle) => ({ loop, cycle })));
  const buckets = new Map<number, LoopCycle[][]>();
  for (const entry of cycles.sort((a, b) => b.cycle.clarity - a.cycle.clarity)) {
    const bucket = Math.floor(Math.log(entry.cycle.periodSeconds) / Math.log(PERIOD_TOLERANCE));
    let [best, strongest]: [LoopCycle[] | null, number] = [null, 0];
    for (const near of [bucket - 1, bucket, bucket + 1]) {
      for (const cluster of buckets.get(near) ?? []) {
        const link = linkBetween(cluster[0].cycle, entry.cycle);
        if (link > strongest) [best, strongest] = [cluster, link];
      }
    }
    if (!best) buckets.set(bucket, [...(buckets.get(bucket) ?? []), [entry]]);
    else if (!best.some(({ loop }) => loop === entry.loop)) best.push(entry);
  }
  const shared = [...buckets.values()].flat().filter((cluster) => cluster.length > 1);
  return shared.filter((cluster) => !shared.some((other) => isHarmonicOf(cluster, other)));
}
