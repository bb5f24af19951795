import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import { timeText } from '../../../../../src-shared/display/moment.ts';
import { listedTuningOf, toListedTuning } from '../../../../../src-shared/loops/listed-tuning.ts';
import type { AppliedTuning } from '../../../../../src-shared/loops/loop-retune.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import { applyRecordChange, checkWorkTime } from '../records.write.ts';
import { isInForce } from './present-tuning.ts';

/** Puts back what a retune replaced, unless that has been changed again since. */
function takeBack({ loops, settings, records, retunes }: Historian, id: number, tuning: AppliedTuning): void {
  const loop = loops.get(id);
  const { status, repairedAt, overrule } = tuning.replaced;
  retunes.delete(loop.name, tuning.appliedAt);
  if (isInForce(tuning, loop)) settings.save(loop.name, { ...loop, ...listedTuningOf(tuning.replaced) });
  if (loop.repairedAt !== tuning.appliedAt) return;
  const { importance, model } = loop;
  records.save(loop.name, { importance, model, status, repairedAt, overrule: loop.overrule ?? overrule });
}

export function recordRetune(
  { id, appliedAt, settings, previous, spanFactor }: CheckedInput<'retunes.record'>,
  context: WriteContext,
): void {
  context.write((historian) => {
    const { retunes } = historian;
    const loop = historian.loops.get(id);
    checkWorkTime(loop, appliedAt, 'retune');
    const listed = toListedTuning(settings, retunes.form(), spanFactor);
    if (!listed) throw new InputError('These settings have no series form, which the plant uses.');
    // Some control systems give a controller's action by the sign of its gain.
    if (listed.gain !== null && (loop.gain ?? 0) < 0) listed.gain *= -1;

    const [latest, earlier]: (AppliedTuning | undefined)[] = retunes.applied(loop.name);
    const isRepeat = latest && isInForce(latest, loop) && isDeepStrictEqual(latest.settings, settings);
    const corrected = latest && (isRepeat || appliedAt <= latest.appliedAt) ? latest : undefined;
    if (corrected && earlier && appliedAt <= earlier.appliedAt)
      throw new InputError(`The retune must be later than the one at ${timeText(earlier.appliedAt)}.`);
    if (corrected) retunes.delete(loop.name, corrected.appliedAt);

    const { status, repairedAt, overrule } = loop;
    const replaced = corrected?.replaced ?? { ...listedTuningOf(loop), status, repairedAt, overrule };
    retunes.add(loop.name, {
      appliedAt,
      settings,
      previous: corrected ? corrected.previous : previous,
      listed,
      replaced,
    });
    historian.settings.save(loop.name, { ...loop, ...listed });
    // Only a loop's latest repair is kept, so a retune that is recorded late must not take its place.
    const otherRepair = repairedAt === corrected?.appliedAt ? replaced.repairedAt : repairedAt;
    const latestWork = Math.max(appliedAt, otherRepair ?? -Infinity);
    if (latestWork !== repairedAt)
      applyRecordChange(
        historian,
        { id, status: 'repaired', repairedAt: latestWork },
        latestWork === appliedAt ? 'retune' : 'repair',
      );
  });
}

export function withdrawRetune(
  { id, appliedAt }: CheckedInput<'retunes.withdraw'>,
  context: WriteContext,
): void {
  context.write((historian) => {
    const latest = historian.retunes.applied(historian.loops.get(id).name).at(0);
    if (latest?.appliedAt !== appliedAt) throw new InputError('Only the latest retune can be taken back.');
    takeBack(historian, id, latest);
  });
}
