import { formatDuration, formatNumber } from '../../../../src-shared/display/format.ts';
import type { Retune } from '../../../../src-shared/loops/retune.ts';
import { identifyController } from '../../control/identify-controller.ts';
import { identifyPid, type IdentifiedPid } from '../../control/identify-pid.ts';
import { sliceSegment, type Segment } from '../../loops/preparation/segment.ts';
import { leastBy } from '../../numerics/sequences.ts';
import type { RetuneInput } from '../retune-input.ts';

/** The latest data first, since settings change. More is tried only where those leave a doubt. */
const LOOK_BACKS = [2000, 20_000];
const EXPLAINED = { exact: 0.999, sure: 0.95, shown: 0.9, least: 0.8 };
/** Two gains or times within this factor are the same, as far as logged data can tell. */
const SAME_WITHIN = 1.4;

/** The plain PI controller, unless a derivative or a gentler way with SP accounts for OP much better. */
function controllerIn(segment: Segment): IdentifiedPid | null {
  const pi = identifyController(segment);
  if (pi?.kind === 'on-off') return null;
  const pid = identifyPid(segment);
  const differs = pi && pid && (pid.derivativeSeconds > 0 || pi.explainedVariance < EXPLAINED.sure);
  if (!pi || (differs && pi.explainedVariance < EXPLAINED.exact && pid.explainedVariance > EXPLAINED.least))
    return pid;
  return { ...pi, derivativeSeconds: 0 };
}

/** The controller in the latest runs in automatic, none of it before `since`. */
export function latestController(automatic: Segment[], since = -Infinity): IdentifiedPid | null {
  const found: IdentifiedPid[] = [];
  for (const segment of automatic) {
    const to = segment.pv.length;
    const earliest = Math.max(0, Math.ceil((since - segment.startTime) / 1000 / segment.stepSeconds));
    for (const from of new Set(LOOK_BACKS.map((back) => Math.max(earliest, to - back)))) {
      const controller = from < to ? controllerIn(sliceSegment(segment, { from, to })) : null;
      if (controller && controller.explainedVariance > EXPLAINED.sure) return controller;
      if (controller && controller.explainedVariance > EXPLAINED.least) found.push(controller);
    }
    if (found.length >= LOOK_BACKS.length) break;
  }
  return leastBy(found, ({ explainedVariance }) => -explainedVariance) ?? null;
}

const NO_SPAN =
  "With no span for PV, the loop list's Kc is read as if that span were 100. The present settings may be out by that factor.";

const isSame = (a: number, b: number): boolean =>
  a === b || Math.abs(Math.log(a / b)) < Math.log(SAME_WITHIN);

/** The list's settings where it has some, with a warning if the controller does not act so. */
export function presentSettings(
  { listed, applied }: Pick<RetuneInput, 'listed' | 'applied'>,
  seen: IdentifiedPid | null,
  spanFactor: number | null,
): Pick<Retune, 'current' | 'warnings'> {
  const fromData =
    seen && seen.explainedVariance > EXPLAINED.shown
      ? { gain: seen.gain, integralSeconds: seen.integralSeconds, derivativeSeconds: seen.derivativeSeconds }
      : null;
  if (applied) return { current: { settings: applied, source: 'list' }, warnings: [] };
  if (!listed) return { current: fromData && { settings: fromData, source: 'data' }, warnings: [] };

  const scaled = listed.gain / (spanFactor ?? 1);
  // Some control systems take Kc in engineering units.
  const gain = seen && !isSame(scaled, seen.gain) && isSame(listed.gain, seen.gain) ? listed.gain : scaled;
  const current = { settings: { ...listed, gain }, source: 'list' as const };
  if (!fromData && spanFactor === null) return { current, warnings: [NO_SPAN] };
  const agrees =
    !seen ||
    seen.explainedVariance < EXPLAINED.sure ||
    (isSame(gain, seen.gain) && isSame(listed.integralSeconds ?? Infinity, seen.integralSeconds ?? Infinity));
  if (agrees || !fromData) return { current, warnings: [] };
  const integral =
    fromData.integralSeconds === null
      ? 'no integral action'
      : `a Ti of ${formatDuration(fromData.integralSeconds)}`;
  const acts = `a Kc of ${formatNumber(fromData.gain * (spanFactor ?? 1), 2)} and ${integral}`;
  const check = spanFactor === null ? "Give PV's span in the list, and check" : "Check PV's span, and";
  const warning = `The controller does not act as the loop list says: its data show ${acts}. ${check} the controller's form and units, before you type in new settings.`;
  return { current, warnings: [warning] };
}
