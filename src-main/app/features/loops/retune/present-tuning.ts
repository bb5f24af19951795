import { isDeepStrictEqual } from 'node:util';
import type { PidSettings } from '../../../../../src-shared/loops/control.ts';
import type { ControllerForm } from '../../../../../src-shared/loops/controller-form.ts';
import {
  listedTuningOf,
  readListedTuning,
  type ListedTuning,
} from '../../../../../src-shared/loops/listed-tuning.ts';
import type { AppliedTuning, LoopRetune } from '../../../../../src-shared/loops/loop-retune.ts';

/** The loop list still says what this retune wrote there. */
export const isInForce = ({ listed }: AppliedTuning, loop: ListedTuning): boolean =>
  isDeepStrictEqual(listed, listedTuningOf(loop));

/** Retunes from the list's settings, or from those last applied where the list could get no Kc for want of a span. */
export function withPresentTuning(
  loop: ListedTuning,
  latest: AppliedTuning | undefined,
  form: ControllerForm,
  retuneFrom: (listed: PidSettings | undefined) => LoopRetune,
): LoopRetune {
  if (!latest || loop.gain !== null || !isInForce(latest, loop))
    return retuneFrom(readListedTuning(loop, form));
  const { settings } = latest;
  const unscaled = retuneFrom(settings);
  // A span has been given since. Only the data say what OP's is, so the factor takes a first pass.
  const { spanFactor } = unscaled;
  return spanFactor === null ? unscaled : retuneFrom({ ...settings, gain: settings.gain * spanFactor });
}
