import type { Assessment } from '../../../../src-shared/loops/assessment.ts';
import type { Diagnosis, Verdict } from '../../../../src-shared/loops/diagnosis.ts';
import { tagsOf } from '../../../../src-shared/loops/loop-config.ts';
import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import type { StoredLoop } from '../../../../src-shared/loops/loops.ts';
import { DAY_MS } from '../../../../src-shared/loops/performance.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { assessLoop } from '../../../engines/loops/assess-loop.ts';
import { blankAssessment } from '../../../engines/loops/assessment.ts';
import { combineWindows } from '../../../engines/loops/combine-windows.ts';
import { evidenceFor } from '../../../engines/loops/diagnose-loop.ts';
import type { LoopRecord } from '../../../engines/loops/loop-record.ts';
import { NO_EVIDENCE } from '../../../engines/loops/plots/plot-evidence.ts';
import { writeVerdict } from '../../../engines/loops/verdict/write-verdict.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredDay } from '../../../historian/loops/day-store.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import {
  historianReader,
  judgedRange,
  MOST_SAMPLES_AT_ONCE,
  readLoopParts,
  readStoredLoop,
} from './loop-signals.ts';

/** The loop as it is now, with what its days since any repair have shown. */
export function assessPresent(loop: StoredLoop, record: LoopRecord, days: StoredDay[]): Assessment {
  // Right after a repair, the usual advice, to import a longer range, would mislead.
  if (loop.repairedAt !== null && record.pv.length === 0)
    return blankAssessment(loop.pvUnit, `no-data-since-${loop.lastWork}`);
  const { from } = judgedRange(loop);
  const judged = days.flatMap(({ figures, assessment }) =>
    assessment && figures.from >= from ? [assessment] : [],
  );
  return assessLoop(record, { model: loop.model ?? undefined, days: judged.length > 0 ? judged : undefined });
}

/** Retention takes the other signals of a loop whose PV stopped long ago. Its last week's days then stand. */
export function assessExpired({ retention, days }: Historian, loop: StoredLoop): Assessment | undefined {
  const { from, to } = judgedRange(loop);
  if (retention.expiredBefore(tagsOf(loop)) <= to - DAY_MS) return undefined;
  const judged = days
    .list(loop.id)
    .flatMap(({ figures, assessment }) =>
      assessment && figures.from >= Math.max(from, to - 7 * DAY_MS) ? [assessment] : [],
    );
  return judged.length > 0 ? combineWindows(judged, false) : undefined;
}

/** A range of any length is judged whole, in parts that are read one at a time. */
function assessRange(
  historian: Historian,
  loop: StoredLoop,
  range: TimeRange,
  context: TaskContext,
): Assessment {
  const parts: Assessment[] = [];
  const from = Math.max(range.from, loop.dataRange.from);
  for (const record of readLoopParts((part) => historianReader(historian, part), loop, range)) {
    parts.unshift(assessLoop(record, { model: loop.model ?? undefined, whole: true }));
    if (record.pv.length === 0) break;
    context.report((range.to - record.startTime + 1) / (range.to - from + 1), `Diagnosing ${loop.name}`);
  }
  return combineWindows(parts, true);
}

export function diagnoseStoredLoop(
  { id, range }: { id: number; range?: TimeRange },
  context: TaskContext,
): Diagnosis {
  return context.read((historian) => {
    const loop = historian.loops.get(id);
    const expired = !range && assessExpired(historian, loop);
    if (expired) return { verdict: writeVerdict(expired), evidence: NO_EVIDENCE };
    const assessment = range
      ? assessRange(historian, loop, range, context)
      : assessPresent(loop, readStoredLoop(historian, loop, judgedRange(loop)), historian.days.list(id));
    const { decidedOn } = assessment;
    const record = decidedOn && readStoredLoop(historian, loop, decidedOn, MOST_SAMPLES_AT_ONCE);
    return {
      verdict: writeVerdict(assessment),
      evidence: record ? evidenceFor(assessment, record, loop.model ?? undefined) : NO_EVIDENCE,
    };
  });
}

/** The verdict alone, without its plots, as if the loop were of this type. */
export function judgeStoredLoop(
  { id, loopType }: { id: number; loopType?: LoopType },
  context: TaskContext,
): Verdict {
  return context.read((historian) => {
    const stored = historian.loops.get(id);
    const loop = { ...stored, type: loopType ?? stored.type };
    return writeVerdict(assessPresent(loop, readStoredLoop(historian, loop, judgedRange(loop)), []));
  });
}
