import { formatWithInterval } from '../../src-shared/display/interval.ts';
import { formatSample, withUnit } from '../../src-shared/display/text.ts';
import type { Estimate, SensorSummary } from '../../src-shared/sensors/monitoring.ts';
import {
  abnormal,
  ageOf,
  AHEAD_OF_CLOCK,
  calm,
  staleSince,
  type Finding,
  type Reading,
} from '../monitor/reading.ts';

function whyIdle({ input }: Estimate, runsWhen: string | null): string {
  if (input === null) return `The plant is not running: ${runsWhen ?? 'its running condition'} is false.`;
  return `The plant looks stopped: ${input} is far from any value at which the lab sampled. To be sure, retrain with a running condition on it.`;
}

function whyNoValue(
  { problem, isRunning, latest, staleAfterMs, runsWhen }: SensorSummary,
  ageMs: number,
): Finding | null {
  if (!isRunning) return calm('Paused', 'pause', 'The sensor is paused. Resume it to estimate again.');
  if (problem) return abnormal('Cannot run', problem);
  if (!latest)
    return calm('Waiting', 'clock', 'There is no estimate yet. It starts when its inputs have data.');
  if (ageMs > staleAfterMs) return staleSince(latest.time, staleAfterMs);
  if (latest.state === 'idle') return calm('Not running', 'pause', whyIdle(latest, runsWhen));
  const input = latest.input ?? 'An input';
  if (latest.state === 'stale') return abnormal('Stale', `${input} has stopped arriving. Check its export.`);
  if (latest.state === 'bad') return abnormal('Bad input', `${input} has a bad value. Check the instrument.`);
  if (latest.state === 'filling')
    return calm('Initialising', 'clock', 'The sensor needs more of its inputs’ past before it can estimate.');
  return null;
}

function doubt({ state, input }: Estimate, textInputs: string[]): Finding | null {
  const name = input ?? 'An input';
  if (state === 'frozen')
    return abnormal('Frozen input', `${name} has stopped moving. Check the instrument.`);
  if (state !== 'extrapolating') return null;
  const how = textInputs.includes(name)
    ? 'reads a value that training never saw'
    : 'is outside the range that training saw';
  return abnormal('Extrapolating', `${name} ${how}. Confirm with the lab.`);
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

  const doubts = [age?.isAhead ? AHEAD_OF_CLOCK : null, doubt(latest, sensor.textInputs)].filter(
    (finding) => finding !== null,
  );
  const findings = [
    ...doubts,
    ...sensor.unitWarnings.map((warning) => abnormal('Check units', warning)),
    breach(sensor, latest.value),
    latest.isDrifting ? abnormal('Drifting', 'The model has drifted from the lab. Retrain it.') : null,
  ].filter((finding) => finding !== null);
  const figure = {
    ...formatWithInterval(latest.value, latest.lower, latest.upper),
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
      : `The estimate is within specification${reachesLimit ? ', but its prediction interval reaches past a limit' : ''}.`;
  return { ...calm('Good', 'check', sentence), ...common, figure };
}
