import { formatNumber } from '../../../../../src-shared/display/format.ts';
import { withUnit } from '../../../../../src-shared/display/text.ts';
import type { Fault } from '../../../../../src-shared/events/events.ts';
import type { Estimate, Specification } from '../../../../../src-shared/sensors/monitoring.ts';
import type { Sensor } from '../../../../../src-shared/sensors/sensor-file.ts';
import type { ConditionLatches, Sighting } from '../../../events/condition-latches.ts';

const RAISE_AFTER_STEPS = 2;
const END_AFTER_STEPS = 10;
/** A sensor with long steps does not wait for more than this. */
const LONGEST_DELAY_MS = 30 * 60_000;
/** To be on specification again, an estimate must be inside the limit by this share of its prediction interval's width. */
const DEADBAND = 0.1;

interface Watched {
  sensor: Sensor;
  specification: Specification;
  latches: ConditionLatches;
}

const delayOf = ({ stepMs }: Sensor, steps: number): number => Math.min(steps * stepMs, LONGEST_DELAY_MS);

/** A fault that is back within this time is the same episode. */
export const offDelayOf = (sensor: Sensor): number => delayOf(sensor, END_AFTER_STEPS);

/** `isRevision`: the user changed a setting or a lab value, so a cause that is gone is gone for good. */
export function observeEstimate(watched: Watched, estimate: Estimate, isRevision: boolean): void {
  const { sensor, latches } = watched;
  const { time, state, value } = estimate;
  const endAfterMs = isRevision ? 0 : offDelayOf(sensor);
  if (state === 'idle') {
    for (const { kind } of latches.saved) latches.observe(kind, time, null, 0);
    return;
  }
  if (state !== 'filling') latches.observe('stale', time, inputFault(sensor, estimate), endAfterMs);
  // With no value, the other conditions stay as they were last seen, but none outlives its limit.
  if (value === null) {
    const { fault, limit } = latches.raised('off-specification') ?? {};
    const { low, high } = watched.specification;
    const isWithdrawn = limit !== undefined && limit !== (fault === 'above-limit' ? high : low);
    if (isWithdrawn) latches.observe('off-specification', time, null, 0);
    return;
  }
  const hasDeadband = !isRevision && latches.raised('off-specification') !== undefined;
  latches.observe(
    'off-specification',
    time,
    offSpecification(watched, estimate, value, hasDeadband),
    endAfterMs,
  );
  latches.observe('extrapolation', time, extrapolation(sensor, estimate), endAfterMs);
  latches.observe('drift', time, drift(sensor, estimate), endAfterMs);
}

function inputFault(sensor: Sensor, { state, input }: Estimate): Sighting | null {
  const raiseAfterMs = state === 'stale' ? 0 : delayOf(sensor, RAISE_AFTER_STEPS);
  const tag = state === 'stale' ? undefined : (input ?? undefined);
  const saying = (fault: Fault, message: string): Sighting => ({
    fault,
    tag,
    raiseAfterMs,
    describe: () => message,
  });
  if (state === 'stale')
    return saying(
      'no-data',
      `No new data from ${input ?? 'its inputs'}, so there is no estimate. Check the export or the server that brings them.`,
    );
  if (state === 'bad')
    return saying(
      'bad-input',
      `${input ?? 'An input'} gives bad values, so there is no estimate. Check the instrument.`,
    );
  if (state === 'frozen')
    return saying(
      'frozen-input',
      `${input ?? 'An input'} has stopped moving, so the estimate may be wrong. Check the instrument.`,
    );
  return null;
}

function offSpecification(
  { sensor, specification: { low, high } }: Watched,
  { lower, upper }: Estimate,
  value: number,
  hasDeadband: boolean,
): Sighting | null {
  const width = Math.min((upper ?? value) - (lower ?? value), (high ?? Infinity) - (low ?? -Infinity));
  const margin = hasDeadband ? DEADBAND * width : 0;
  const shown = (number: number): string => withUnit(formatNumber(number, 4), sensor.target.unit);
  const beyond = (fault: Fault, side: string, limit: number): Sighting => ({
    fault,
    limit,
    raiseAfterMs: 0,
    describe: () => `The estimate, ${shown(value)}, is ${side} limit of ${shown(limit)}.`,
  });
  if (high !== null && value > high - margin) return beyond('above-limit', 'above the upper', high);
  return low !== null && value < low + margin ? beyond('below-limit', 'below the lower', low) : null;
}

function extrapolation(sensor: Sensor, { state, input }: Estimate): Sighting | null {
  if (state !== 'extrapolating') return null;
  const describe = (): string => {
    const seen = sensor.inputs.find(({ name }) => name === input);
    if (seen?.category)
      return `${seen.name} reads a value that training never saw. Confirm the estimate with a lab sample.`;
    const what = seen
      ? `${seen.name} is outside the range that training saw, ${formatNumber(seen.low)} to ${withUnit(formatNumber(seen.high), seen.unit)}`
      : 'The inputs are outside the range that training saw';
    return `${what}. Confirm the estimate with a lab sample.`;
  };
  return { fault: 'extrapolation', raiseAfterMs: delayOf(sensor, RAISE_AFTER_STEPS), describe };
}

function drift({ target }: Sensor, { isDrifting, bias }: Estimate): Sighting | null {
  if (!isDrifting) return null;
  const size = withUnit(formatNumber(Math.abs(bias ?? 0), 2), target.unit);
  const describe = (): string =>
    `Lab results run ${size} ${(bias ?? 0) > 0 ? 'above' : 'below'} the model, more than in training. Look for fouling or a drifting instrument, or retrain.`;
  return { fault: 'drift', raiseAfterMs: 0, describe };
}
