import { gainUnit } from '../../../src-shared/display/control.ts';
import { formatCount, formatDuration, formatNumber } from '../../../src-shared/display/format.ts';
import { withUnit } from '../../../src-shared/display/text.ts';
import type {
  AdvisedTuning,
  CurrentTuning,
  Excitation,
  FittedModel,
  Retune,
} from '../../../src-shared/loops/retune.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import { integralGain } from './advice/advise.ts';
import type { LocalGain } from './model/check-fit.ts';

type Units = Pick<LoopRecord, 'pvUnit' | 'opUnit'>;

/** Above this a loop rings. */
const RINGING_PEAK = 2;
/** A load's error must change by this factor for an operator to notice. */
const NOTICEABLE = 1.5;

const KINDS: Record<Excitation['kind'], string> = {
  'set-point': 'set point move',
  cascade: 'moving set point period',
  manual: 'bump',
};

const percent = (share: number): string => `${Math.round(100 * share)} %`;

export function headlineFor(current: CurrentTuning | null, { settings }: AdvisedTuning): string {
  if (!current?.prediction) return 'These data give a model, and settings to try.';
  const { peakSensitivity } = current.prediction;
  if (peakSensitivity === null)
    return 'The present settings are at the edge of stability, or past it. The advised ones are calm.';
  if (peakSensitivity > RINGING_PEAK)
    return 'The present settings make this loop swing. The advised ones calm it.';
  if (current.settings.integralSeconds === null)
    return 'The present settings leave an offset. The advised ones remove it.';
  // The error that a load leaves, summed over all time, is inverse to the integral gain.
  const ratio = integralGain(settings) / integralGain(current.settings);
  if (ratio > NOTICEABLE)
    return `This loop can be faster: the advised settings leave ${percent(1 / ratio)} of a load's error.`;
  return ratio > 1 / NOTICEABLE
    ? 'The present settings are about right. There is little to gain.'
    : 'The present settings are faster than the advised ones, and calm on the best model. Keep them if the loop runs well.';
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
