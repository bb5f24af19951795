import { isDeepStrictEqual } from 'node:util';
import type { ControllerForm } from '../../../../../src-shared/loops/controller-form.ts';
import {
  listedTuningOf,
  readListedTuning,
  type ListedTuning,
} from '../../../../../src-shared/loops/listed-tuning.ts';
import type { AppliedTuning } from '../../../../../src-shared/loops/loop-retune.ts';
import type { RetuneInput } from '../../../../engines/retune/retune-input.ts';

/** The loop list still says what this retune wrote there. */
export const isInForce = ({ listed }: AppliedTuning, loop: ListedTuning): boolean =>
  isDeepStrictEqual(listed, listedTuningOf(loop));

/** The list's settings, or those last applied where the list could get no Kc for want of a span. */
export function presentTuning(
  loop: ListedTuning,
  latest: AppliedTuning | undefined,
  form: ControllerForm,
): Pick<RetuneInput, 'listed' | 'applied'> {
  return latest && loop.gain === null && isInForce(latest, loop)
    ? { applied: latest.settings }
    : { listed: readListedTuning(loop, form) };
}
