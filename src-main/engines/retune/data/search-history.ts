import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import type { LoopRecord } from '../../loops/loop-record.ts';
import { endOf, sliceSegment, type Segment } from '../../loops/preparation/segment.ts';
import { usableSegments } from '../../loops/preparation/usable-segments.ts';
import { FEWEST_SAMPLES } from '../../loops/study-loop.ts';
import { lengthOf, runsWhere } from '../../numerics/runs.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { findStretches, manualIn, saturationIn, type Stretch } from './find-stretches.ts';

/** What a loop's history holds for a retune. The lists begin with the latest. */
export interface History {
  /** The latest part that has usable data. */
  latest: LoopRecord | null;
  searched: TimeRange | null;
  /** All of one step. */
  stretches: Stretch[];
  /** Some of the latest runs in automatic. */
  automatic: Segment[];
  /** Some of the latest data, in any mode. */
  recent: Segment | null;
  /** OP was at a limit for most of the last third of those. */
  isSaturatedNow: boolean;
}

const MOST_AUTOMATIC_RUNS = 40;

/** Parts that were logged at different rates cannot share a fit. The rate with the most samples stays. */
function atOneStep(stretches: Stretch[]): Stretch[] {
  const byStep = Map.groupBy(stretches, ({ segment }) => segment.stepSeconds);
  return (
    leastBy([...byStep.values()], (all) => -all.reduce((total, each) => total + lengthOf(each), 0)) ?? []
  );
}

export function searchHistory(parts: Iterable<LoopRecord>): History {
  const history: History = {
    latest: null,
    searched: null,
    stretches: [],
    automatic: [],
    recent: null,
    isSaturatedNow: false,
  };
  for (const part of parts) {
    if (!(part.stepSeconds > 0 && Number.isFinite(part.stepSeconds)) || part.pv.length === 0) continue;
    history.searched = { from: part.startTime, to: history.searched?.to ?? endOf(part) };
    for (const segment of usableSegments(part).reverse()) {
      if (segment.pv.length < FEWEST_SAMPLES) continue;
      const manual = manualIn(segment);
      const saturated = saturationIn(segment, manual);
      if (!history.recent) {
        const last = saturated.subarray(-Math.ceil(saturated.length / 3));
        history.isSaturatedNow = last.filter(Boolean).length > last.length / 2;
        [history.latest, history.recent] = [part, segment];
      }
      history.stretches = history.stretches.concat(findStretches(segment, manual, saturated));
      const runs = runsWhere(manual.length, (k) => !manual[k]).filter(
        (run) => lengthOf(run) >= FEWEST_SAMPLES,
      );
      for (const run of runs.reverse().slice(0, MOST_AUTOMATIC_RUNS - history.automatic.length))
        history.automatic.push(sliceSegment(segment, run));
    }
  }
  return { ...history, stretches: atOneStep(history.stretches) };
}
