import { loopStanding } from '../../src-shared/display/standing.ts';
import type { AreaSummary } from '../../src-shared/loops/areas.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';
import type { AreaChoice } from '../loops/areas/area-choice.ts';

/** As many as leave the worst loops and the events in sight. */
const MOST_AREAS = 5;

/** All of a few areas. Of many, the chosen one, those of the worst loops, and those that need the most work, still by name. */
export function firstAreas(areas: AreaSummary[], chosen: AreaChoice, worst: LoopSummary[]): AreaSummary[] {
  const rank = ({ name }: AreaSummary): number =>
    name === chosen ? 2 : Number(worst.some(({ area }) => area === name));
  const first = areas.toSorted((a, b) => rank(b) - rank(a) || b.needWork - a.needWork).slice(0, MOST_AREAS);
  return areas.filter((area) => first.includes(area));
}

/** These need work but no attention, which is how an area's count differs from the overview's first tile. */
export function orderedCounts(loops: LoopSummary[]): Map<string | null, number> {
  const ordered = loops.filter((loop) => loopStanding(loop) === 'ordered');
  return new Map([...Map.groupBy(ordered, ({ area }) => area)].map(([area, own]) => [area, own.length]));
}
