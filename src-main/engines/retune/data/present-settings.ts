import type { PidSettings } from '../../../../src-shared/loops/control.ts';
import type { Retune } from '../../../../src-shared/loops/retune.ts';
import { identifyController } from '../../control/identify-controller.ts';
import { identifyPid, type IdentifiedPid } from '../../control/identify-pid.ts';
import { sliceSegment, type Segment } from '../../loops/preparation/segment.ts';
import { leastBy } from '../../numerics/sequences.ts';
import type { RetuneInput } from '../retune-input.ts';

type SeenController = IdentifiedPid & Pick<Segment, 'stepSeconds'>;

const FEWEST_INTEGRAL_SAMPLES = 2;
/** The latest data first, since settings change. More is tried only where those leave a doubt. */
const LOOK_BACKS = [2000, 20_000];
const EXPLAINED = { exact: 0.999, sure: 0.99, shown: 0.985, least: 0.8 };
/** Two gains or times within this factor are the same, as far as logged data can tell. */
const SAME_WITHIN = 1.4;

/** The plain PI controller, unless a derivative or a gentler way with SP accounts for OP much better. */
function controllerIn(segment: Segment): IdentifiedPid | null {
  const pi = identifyController(segment);
  if (pi?.kind === 'on-off') return null;
  if (!pi) return identifyPid(segment);
  const pid = pi.explainedVariance < EXPLAINED.exact ? identifyPid(segment) : null;
  const differs = pid && (pid.derivativeSeconds > 0 || pi.explainedVariance < EXPLAINED.sure);
  return differs && pid.explainedVariance > EXPLAINED.least ? pid : { ...pi, derivativeSeconds: 0 };
}

/** The controller in the latest runs in automatic, none of it before `since`. */
export function latestController(automatic: Segment[], since = -Infinity): SeenController | null {
  const found: SeenController[] = [];
  for (const segment of automatic) {
    const to = segment.pv.length;
    const earliest = Math.max(0, Math.ceil((since - segment.startTime) / 1000 / segment.stepSeconds));
    for (const from of new Set(LOOK_BACKS.map((back) => Math.max(earliest, to - back)))) {
      const fit = from < to && controllerIn(sliceSegment(segment, { from, to }));
      const controller = fit && { ...fit, stepSeconds: segment.stepSeconds };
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

/** The settings, where the log is fine enough to show them. Rougher fits tell only the controller's action. */
function settingsOf(seen: SeenController | null): PidSettings | null {
  if (!seen || seen.explainedVariance < EXPLAINED.shown) return null;
  const { gain, integralSeconds, derivativeSeconds, stepSeconds } = seen;
  return (integralSeconds ?? Infinity) < FEWEST_INTEGRAL_SAMPLES * stepSeconds
    ? null
    : { gain, integralSeconds, derivativeSeconds };
}

/** The list's settings where it has some, unless the controller clearly acts otherwise. */
export function presentSettings(
  { listed, applied }: Pick<RetuneInput, 'listed' | 'applied'>,
  seen: SeenController | null,
  spanFactor: number | null,
): Pick<Retune, 'current' | 'warnings'> {
  const fromData = settingsOf(seen);
  const given = applied ?? (listed && { ...listed, gain: listed.gain / (spanFactor ?? 1) });
  if (!given) return { current: fromData && { settings: fromData, source: 'data' }, warnings: [] };
  if (!fromData)
    return { current: { settings: given, source: 'list' }, warnings: applied || spanFactor ? [] : [NO_SPAN] };

  // Some control systems take Kc in engineering units.
  const settings = [given, listed ?? given].find(
    ({ gain, integralSeconds }) =>
      isSame(gain, fromData.gain) &&
      isSame(integralSeconds ?? Infinity, fromData.integralSeconds ?? Infinity),
  );
  if (settings) return { current: { settings, source: 'list' }, warnings: [] };
  const check = spanFactor === null ? "Give PV's span in the list, and check" : "Check PV's span, and";
  const warning = `The controller does not act as the loop list says, so the present settings are those that its data show. ${check} the controller's form and units, before you type in new settings.`;
  return { current: { settings: fromData, source: 'data' }, warnings: [warning] };
}
