import { formatWithBand } from '../../src-shared/display/band.ts';
import { formatSample, formatTime, withUnit } from '../../src-shared/display/text.ts';
import { formatDuration } from '../../src-shared/format.ts';
import type { Estimate, SensorSummary } from '../../src-shared/sensors/monitoring.ts';
import type { IconName } from '../components/icons.ts';
import { ageOf, type Reading } from '../monitor/reading.ts';

type Finding = Pick<Reading, 'state' | 'icon' | 'isAbnormal' | 'sentence'>;

const calm = (state: string, icon: IconName, sentence: string): Finding => ({
  state,
  icon,
  isAbnormal: false,
  sentence,
});
const abnormal = (state: string, sentence: string): Finding => ({
  state,
  icon: 'warning',
  isAbnormal: true,
  sentence,
});

function whyNoValue(
  { problem, isRunning, latest, staleAfterMs }: SensorSummary,
  ageMs: number,
): Finding | null {
  if (!isRunning) return calm('Paused', 'pause', 'The sensor is paused. Resume it to estimate again.');
  if (problem) return abnormal('Cannot run', problem);
  if (!latest)
    return calm('Waiting', 'clock', 'There is no estimate yet. It starts when its inputs have data.');
  if (ageMs > staleAfterMs) {
    const silence = `No data since ${formatTime(latest.time)}; an estimate holds for ${formatDuration(staleAfterMs / 1000)}.`;
    return abnormal('Stale', `${silence} Check that new data arrives.`);
  }
  const input = latest.input ?? 'An input';
  if (latest.state === 'stale') return abnormal('Stale', `${input} has stopped arriving. Check its export.`);
  if (latest.state === 'bad') return abnormal('Bad input', `${input} has a bad value. Check the instrument.`);
  if (latest.state === 'filling')
    return calm('Filling', 'clock', 'The sensor needs more of its inputs’ past before it can estimate.');
  return null;
}

function doubt({ state, input }: Estimate): Finding | null {
  const name = input ?? 'An input';
  if (state === 'frozen')
    return abnormal('Frozen input', `${name} has stopped moving. Check the instrument.`);
  if (state === 'extrapolating')
    return abnormal('Extrapolating', `${name} is outside the range that training saw. Confirm with the lab.`);
  return null;
}

function breach({ specification: { low, high }, unit }: SensorSummary, value: number): Finding | null {
  const beyond = (side: string, limit: number): Finding =>
    abnormal('Off specification', `The estimate is ${side} limit of ${withUnit(formatSample(limit), unit)}.`);
  if (low !== null && value < low) return beyond('below the lower', low);
  return high !== null && value > high ? beyond('above the upper', high) : null;
}

export function sensorReading(sensor: SensorSummary, now: number): Reading {
  const { latest, unit, specification } = sensor;
  const age = latest && ageOf(latest.time, now);
  const common = { unit, age: age?.text ?? 'No data yet' };
  const silent = whyNoValue(sensor, age?.ms ?? 0);
  if (silent || !latest || latest.value === null || latest.lower === null || latest.upper === null)
    return { ...(silent ?? abnormal('No value', 'The inputs give no value.')), ...common, figure: null };

  const doubts = [
    age?.isAhead
      ? abnormal('Ahead of the clock', 'The data is dated in the future. Check its time zone.')
      : null,
    doubt(latest),
  ].filter((finding) => finding !== null);
  const findings = [
    ...doubts,
    breach(sensor, latest.value),
    latest.isDrifting ? abnormal('Drifting', 'The model has drifted from the lab. Retrain it.') : null,
  ].filter((finding) => finding !== null);
  const figure = {
    ...formatWithBand(latest.value, latest.lower, latest.upper),
    isDoubtful: doubts.length > 0,
  };
  if (findings.length > 0)
    return {
      ...findings[0],
      sentence: findings.map(({ sentence }) => sentence).join(' '),
      ...common,
      figure,
    };

  const { low, high } = specification;
  const reachesLimit = latest.lower < (low ?? -Infinity) || latest.upper > (high ?? Infinity);
  const sentence =
    low === null && high === null
      ? 'The inputs are current, and inside the range that training saw.'
      : `The estimate is within specification${reachesLimit ? ', but its band reaches past a limit' : ''}.`;
  return { ...calm('Good', 'check', sentence), ...common, figure };
}
