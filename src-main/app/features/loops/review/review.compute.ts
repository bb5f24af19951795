import type { Assessment } from '../../../../../src-shared/loops/assessment.ts';
import { sparklineOf } from '../../../../engines/alignment/sparkline.ts';
import { writeVerdict } from '../../../../engines/loops/verdict/write-verdict.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { methodOf, type DueLoop, type LoopResult } from '../../../../historian/loops/loop-store.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { assessExpired, assessPresent } from '../diagnose.compute.ts';
import { judgedRange, readStoredLoop } from '../loop-signals.ts';
import { reviewDays } from './review-days.ts';
import { signForStoring } from './shared-cycles.compute.ts';

/** Opening the database costs a tenth of a loop's review, so loops share a task, but the user's next task must not wait long. */
const LONGEST_TURN_MS = 250;

/** `null` for a loop that was removed while it waited. */
export function reviewLoop(historian: Historian, { id, basis }: DueLoop): LoopResult | null {
  const loop = historian.loops.find(id);
  if (!loop) return null;
  const record = readStoredLoop(historian, loop, judgedRange(loop));
  let ofRecord: Assessment | undefined;
  const assessRecord = (): Assessment => (ofRecord ??= assessPresent(loop, record, []));
  const {
    latest: latestDay,
    all,
    ...days
  } = reviewDays(historian, { loop, method: methodOf(basis), record, assessRecord });
  const assessment = assessExpired(historian, loop) ?? ofRecord ?? assessPresent(loop, record, all);
  const verdict = writeVerdict(assessment);
  // A signature also takes the data from before a repair, which this record lacks.
  const signed = loop.repairedAt === null ? signForStoring(record, verdict) : null;
  return {
    loopId: id,
    basis,
    verdict: assessment,
    days,
    latestDay,
    signed,
    sparkline: sparklineOf(record, verdict),
  };
}

/** Reviews the first of these loops, and as many more as there is time for. */
export function reviewSomeLoops(due: DueLoop[], context: TaskContext): (LoopResult | null)[] {
  const until = performance.now() + LONGEST_TURN_MS;
  return context.read((historian) => {
    const results: (LoopResult | null)[] = [];
    do results.push(reviewLoop(historian, due[results.length]));
    while (results.length < due.length && performance.now() < until);
    return results;
  });
}
