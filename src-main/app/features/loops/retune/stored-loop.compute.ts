import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { Verdict } from '../../../../../src-shared/loops/diagnosis.ts';
import type { AppliedTuning, LoopRetune } from '../../../../../src-shared/loops/loop-retune.ts';
import type { StoredLoop } from '../../../../../src-shared/loops/loops.ts';
import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import { summariseLoops } from '../../../../engines/plant/summarise-loops.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { diagnosisMethod } from '../../../../installation.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { assessPresent } from '../diagnose.compute.ts';
import { historianReader, judgedRange, readStoredLoop } from '../loop-signals.ts';
import { loopSummary } from '../queries.ts';
import { chooseLoop } from './choose-loop.ts';
import { presentTuning } from './present-tuning.ts';
import { searchHistory } from './search-history.ts';

const SINCE_REPAIR =
  "Only the data since the loop's repair were searched. To use earlier data, choose a range.";

/** A loop whose review is due is judged here, since a review of the whole plant can be long. */
function currentVerdict(historian: Historian, loop: StoredLoop, hasOtherType: boolean): Verdict | null {
  const { loops, days } = historian;
  const isDue = hasOtherType || loops.outOfDate(diagnosisMethod()).some(({ id }) => id === loop.id);
  if (!isDue) return loopSummary(historian, loop.id).verdict;
  const record = readStoredLoop(historian, loop, judgedRange(loop));
  const ownVerdict = assessPresent(loop, record, hasOtherType ? [] : days.list(loop.id));
  return summariseLoops([{ ...loop, ownVerdict }, ...loops.relativesOf(loop)])[0].verdict;
}

/** A retune counts as a repair, but leaves the process as it was. `applied` is newest first. */
const lastRealRepair = ({ repairedAt }: StoredLoop, applied: AppliedTuning[]): number | null =>
  applied.reduce(
    (time, { appliedAt, replaced }) => (time === appliedAt ? replaced.repairedAt : time),
    repairedAt,
  );

/** A caller that has just judged the loop gives its `verdict`. */
export function retuneStoredLoop(
  { loop: wanted, range, loopType, verdict }: CheckedInput<'loops.retune'> & { verdict?: Verdict },
  context: Pick<TaskContext, 'read' | 'report'>,
): LoopRetune {
  return context.read((historian) => {
    const { loops, retunes } = historian;
    const stored = loops.get(
      typeof wanted === 'number' ? wanted : chooseLoop(loops.configs(), wanted, 'The database').id,
    );
    const loop = { ...stored, type: loopType ?? stored.type };
    const applied = retunes.applied(loop.name);
    const available = judgedRange({ ...loop, repairedAt: range ? null : lastRealRepair(loop, applied) });
    const search = {
      loop,
      plant: loops.relativesOf(loop),
      readerWithin: (part: TimeRange) => historianReader(historian, part),
      available,
      chosen: range,
      verdict: verdict ?? currentVerdict(historian, loop, loop.type !== stored.type) ?? undefined,
      retunedAt: applied.at(0)?.appliedAt,
    };
    const retune = searchHistory(
      { ...search, ...presentTuning(loop, applied.at(0), retunes.form()) },
      context,
    );
    const isCutAtRepair = available.from > loop.dataRange.from;
    return isCutAtRepair ? { ...retune, reasons: [...retune.reasons, SINCE_REPAIR] } : retune;
  });
}
