import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { LoopSummary } from '../../../../src-shared/loops/loops.ts';
import type { Work } from '../../../../src-shared/loops/records.ts';
import { findingsToReplace } from '../../../engines/plant/summarise-loops.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { loopSummary } from './queries.ts';

type RecordChange = CheckedInput<'loops.record'>;

export function checkWorkTime({ dataRange }: Pick<LoopSummary, 'dataRange'>, time: number, work: Work): void {
  if (time <= dataRange.from)
    throw new InputError(`The ${work} must be later than the start of the loop's data.`);
  if (time > Math.max(Date.now(), dataRange.to + 1))
    throw new InputError(`The ${work} cannot lie in the future.`);
}

/** Reopening a loop takes back its repair. Ordering another repair does not. */
function repairTime(loop: LoopSummary, { status, repairedAt }: RecordChange): number | null {
  if (typeof repairedAt === 'number') {
    checkWorkTime(loop, repairedAt, 'repair');
    if ((status ?? loop.status) === 'open') throw new InputError('An open loop has no time of repair.');
    return repairedAt;
  }
  const kept = repairedAt === null || status === 'open' ? null : loop.repairedAt;
  if ((status ?? loop.status) !== 'repaired') return kept;
  if (status === undefined && kept !== null) return kept;
  // At a retune's own time, the repair would be taken for that retune.
  return Math.max(loop.dataRange.to + 1, (kept ?? -Infinity) + (loop.lastWork === 'retune' ? 1 : 0));
}

/** The same time, or an earlier one, only restates the repair that is on record. */
function isNewRepair(loop: LoopSummary, { status, repairedAt }: RecordChange): boolean {
  if ((status ?? loop.status) !== 'repaired') return false;
  if (loop.status !== 'repaired') return true;
  return typeof repairedAt === 'number' ? repairedAt > (loop.repairedAt ?? -Infinity) : status === 'repaired';
}

export function applyRecordChange(historian: Historian, change: RecordChange, work: Work = 'repair'): void {
  const { records } = historian;
  const stored = historian.loops.get(change.id);
  const loop = loopSummary(historian, change.id);
  const { importance = loop.importance, status = loop.status, model = loop.model } = change;
  // An overrule was about the loop before its repair, and would hide whether the repair worked.
  const ended = isNewRepair(loop, change) ? loop.overrule : null;
  if (ended) {
    const text = `Until the ${work}, the verdict was overruled: ${loop.verdict?.headline ?? ended.cause} ${ended.reason}`;
    records.addNote(loop.name, text.trim(), Date.now());
  }
  const repairedAt = repairTime(loop, change);
  // With another time of repair, the stored verdict is about other data.
  const replaced = repairedAt === loop.repairedAt ? findingsToReplace(stored) : undefined;
  const given = change.overrule && { ...change.overrule, replaced };
  const overrule = given === undefined ? (ended ? null : loop.overrule) : given;
  records.save(loop.name, { importance, status, repairedAt, overrule, model });
}

export function changeRecord(change: RecordChange, context: WriteContext): void {
  context.write((historian) => applyRecordChange(historian, change));
}

export function addNote({ id, text }: CheckedInput<'notes.add'>, context: WriteContext): void {
  context.write(({ loops, records }) => records.addNote(loops.get(id).name, text, Date.now()));
}
