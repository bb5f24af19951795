import type { Diagnosis, Verdict } from '../../../src-shared/diagnosis.ts';
import type { LoopType } from '../../../src-shared/loops.ts';
import type { TimeRange } from '../../../src-shared/tags.ts';
import { alignLoop } from '../../engines/alignment/loop-signals.ts';
import { sparklineOf } from '../../engines/alignment/sparkline.ts';
import { diagnoseLoop } from '../../engines/loops/diagnose-loop.ts';
import type { LoopRecord } from '../../engines/loops/loop-record.ts';
import type { Historian } from '../../historian/historian.ts';
import type { LoopResult } from '../../historian/loop-store.ts';
import type { TaskContext } from '../jobs/protocol.ts';
import { historianReader, loopSignals } from './loop-signals.ts';

interface StoredLoopQuery {
  id: number;
  range?: TimeRange;
  loopType?: LoopType;
}

function readRecord(historian: Historian, { id, range, loopType }: StoredLoopQuery): LoopRecord {
  const loop = historian.loops.get(id);
  return alignLoop(
    loopSignals(historianReader(historian, range ?? loop.dataRange), loopType ?? loop.type, loop.tags),
  );
}

export function diagnoseRecord(record: LoopRecord): Verdict {
  return diagnoseLoop(record).verdict;
}

export function diagnoseStoredLoop(query: StoredLoopQuery, context: TaskContext): Diagnosis {
  return diagnoseLoop(context.read((historian) => readRecord(historian, query)));
}

/** `null` for a loop that was removed while it waited. */
export function reviewLoop(
  { id, basis }: { id: number; basis: string },
  context: TaskContext,
): LoopResult | null {
  const record = context.read((historian) => historian.loops.find(id) && readRecord(historian, { id }));
  if (!record) return null;
  const verdict = diagnoseRecord(record);
  return { loopId: id, basis, verdict, sparkline: sparklineOf(record, verdict) };
}
