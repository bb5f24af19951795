import type { AreaCounts, AreaSummary } from '../loops/areas.ts';
import type { LoopConfig } from '../loops/loop-config.ts';
import type { LoopSummary } from '../loops/loops.ts';
import { compareNames } from './name-order.ts';
import { loopStanding, type Standing } from './standing.ts';

export const areaLabel = (area: string | null): string => area ?? 'No area';

/** How a loop stands, for counting. */
export interface Counted {
  standing: Standing;
  isInNormalMode: boolean;
}

export function countLoops(loops: Counted[]): AreaCounts {
  const count = (holds: (loop: Counted) => boolean): number => loops.filter(holds).length;
  return {
    loops: loops.length,
    idle: count(({ standing }) => standing === 'idle'),
    healthy: count(({ standing }) => standing === 'healthy'),
    inNormalMode: count(
      ({ standing, isInNormalMode }) => isInNormalMode && standing !== 'idle' && standing !== 'waiting',
    ),
    needWork: count(({ standing }) => standing === 'attention' || standing === 'ordered'),
  };
}

/** By name, and the loops that have no area last. */
export function byArea<Loop extends Pick<LoopConfig, 'area'>>(loops: Loop[]): [string | null, Loop[]][] {
  return [...Map.groupBy(loops, ({ area }) => area)].sort(([a], [b]) =>
    a === null ? 1 : b === null ? -1 : compareNames(a, b),
  );
}

export function summariseAreas(plant: LoopSummary[]): AreaSummary[] {
  return byArea(plant).map(([name, loops]) => ({
    name,
    runsWhen: loops[0].areaRunsWhen,
    settlingSeconds: loops[0].areaSettlingSeconds,
    ...countLoops(
      loops.map((loop) => ({
        standing: loopStanding(loop),
        isInNormalMode: !loop.verdict?.findings.includes('manual'),
      })),
    ),
  }));
}
