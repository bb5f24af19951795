import { gainUnit } from '../../../src-shared/display/control.ts';
import { formatCount, formatDuration, formatNumber } from '../../../src-shared/display/format.ts';
import { withUnit } from '../../../src-shared/display/text.ts';
import { integralGain } from '../../../src-shared/loops/control.ts';
import type {
  AdvisedTuning,
  CurrentTuning,
  Excitation,
  FittedModel,
  Retune,
} from '../../../src-shared/loops/retune.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import type { LocalGain } from './model/check-fit.ts';
import type { ValveCheck } from './model/check-valve.ts';

type Units = Pick<LoopRecord, 'pvUnit' | 'opUnit'>;

/** Above this a loop rings. */
const RINGING_PEAK = 2;
/** A load's error must change by this factor for an operator to notice. */
export const NOTICEABLE = 1.5;

const KINDS: Record<Excitation['kind'], string> = {
  'set-point': 'set point move',
  cascade: 'moving set point period',
  manual: 'bump',
};

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** `leastPeak` is the present settings' Ms on the kindest reading of the log. */
export function headlineFor(
  current: CurrentTuning | null,
  { settings }: AdvisedTuning,
  leastPeak: number,
): string {
  if (!current) return 'These data give a model, and settings to try.';
  if (leastPeak > RINGING_PEAK) return 'The present settings make this loop swing. The advised ones calm it.';
  if (current.settings.integralSeconds === null)
    return 'The present settings leave an offset. The advised ones remove it.';
  // The error that a load leaves, summed over all time, is inverse to the integral gain.
  const ratio = integralGain(settings) / integralGain(current.settings);
  if (ratio > NOTICEABLE)
    return `This loop can be faster: the advised settings work off a load about ${formatNumber(ratio, 2)} times as fast.`;
  return ratio > 1 / NOTICEABLE
    ? 'The present settings are about right. There is little to gain.'
    : 'The present settings are faster than these data can vouch for. Keep them if the loop runs well.';
}

export function describeData(used: Excitation[], leftOut: Retune['leftOut']): string[] {
  const counts = [...Map.groupBy(used, ({ kind }) => kind)].map(
    ([kind, { length }]) => formatCount(length, KINDS[kind]) + (kind === 'manual' ? ' in manual' : ''),
  );
  const seconds = used.reduce((total, { from, to }) => total + (to - from) / 1000, 0);
  const reasons = [...Map.groupBy(leftOut, ({ reason }) => reason)].map(
    ([reason, { length }]) =>
      `${formatCount(length, 'move')} ${reason === 'upset' ? 'during an upset' : 'with OP at a limit'}`,
  );
  return [
    ...(used.length > 0 ? [`Used ${counts.join(' and ')}: ${formatDuration(seconds)} of data.`] : []),
    ...(reasons.length > 0 ? [`Left out ${reasons.join(' and ')}.`] : []),
  ];
}

export function describeFit({ best, validationFit }: FittedModel, units: Units): string[] {
  const { gain, timeConstantSeconds: lag, secondLagSeconds, delaySeconds } = best;
  const lags = [lag ?? 0, secondLagSeconds].filter((time) => time > 0).map(formatDuration);
  const parts = [
    `a gain of ${formatNumber(gain)} ${gainUnit(units, lag === null)}`,
    ...(lags.length > 0 ? [`${lags.length > 1 ? 'lags' : 'a lag'} of ${lags.join(' and ')}`] : []),
  ];
  return [
    `The process ${lag === null ? 'is an integrator with' : 'has'} ${parts.join(', ')}, and a dead time of ${formatDuration(delaySeconds)}.`,
    validationFit === null
      ? 'With one move, the model could not be tried on data that it had not seen.'
      : `Fitted to half of the moves, a model accounts for ${percent(validationFit)} of PV's variance in the others.`,
  ];
}

export function differingGainsWarning(locals: LocalGain[], gain: number, { opUnit }: Units): string {
  const [low, high] = locals.map(
    ({ op, ratio }) =>
      `${formatNumber(gain * ratio, 2)} with OP near ${withUnit(formatNumber(op, 2), opUnit)}`,
  );
  return `The gain is not the same everywhere: ${low}, and ${high}. The advice is safe for the greater, so the loop will be slower elsewhere.`;
}

export function describeBand({ band }: ValveCheck, opSpan: number | null, opUnit: string | null): string {
  const size = withUnit(formatNumber(band, 2), opSpan === 100 ? '%' : opUnit);
  return `A valve that sticks by about ${size} accounts for PV better than a free one does.`;
}

export const COMPRESSION_WARNING =
  'The historian has compressed or held these data. So the advice is cautious, and a valve that sticks would not show.';

export const NOISE_NOTE =
  "PV's noise holds the gain down, to spare the valve. A short filter on PV would allow more.";

export const obstacleWarning = (finding: string): string =>
  `The diagnosis says: “${finding}” The moves that were used do not bear that out, but check it.`;

export const UNSEEN_VALVE_WARNING =
  'Steps like these look the same through a valve that sticks or has play. If this one does, the true gain is higher. A few steps of 1 % would show it.';

export const UNCLEARED_VALVE_WARNING =
  'These data do not rule out a valve that sticks, which no settings would cure. A few steps of 1 % in manual would show it.';

export const POOR_VALIDATION_WARNING =
  'Loads move PV more than these moves do, so the model could hardly be checked. Change the settings by stages.';

export const NO_PRESENT_NOTE =
  'The data do not show the present settings. To compare with them, give Kc and Ti in the loop list.';
