import type { LoopSummary } from '../../../../src-shared/loops/loops.ts';
import { stopsOf, type Stop } from '../../../../src-shared/loops/stops.ts';
import { assessmentOf, dataFaultsOf, summariseLoops } from '../../../engines/plant/summarise-loops.ts';
import type { Historian } from '../../../historian/historian.ts';

/** By weighted score. */
export const worstLoopsFirst = (loops: LoopSummary[]): LoopSummary[] =>
  loops.sort((a, b) => (b.score ?? -1) - (a.score ?? -1));

export const loopSummaries = ({ loops }: Historian): LoopSummary[] =>
  worstLoopsFirst(summariseLoops(loops.list()));

export function loopSummary({ loops }: Historian, id: number): LoopSummary {
  const loop = loops.get(id);
  // Only a freeze can be the whole plant's, and reading every loop takes a while.
  const hasFrozen = assessmentOf(loop)?.findings.some(({ code }) => code === 'frozen-sensor');
  return summariseLoops([loop, ...loops.relativesOf(loop)], hasFrozen ? dataFaultsOf(loops.list()) : [])[0];
}

/** The times that were left out of a loop's days, oldest first. */
export const loopStops = ({ days }: Historian, id: number): Stop[] =>
  stopsOf(days.list(id).map(({ figures }) => figures));
