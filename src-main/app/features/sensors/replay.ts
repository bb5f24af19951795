import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { clamp } from '../../../engines/numerics/statistics.ts';
import type { RunOptions } from '../../../engines/sensors/running/run-sensor.ts';
import type { RunData } from '../../../engines/sensors/sensor-data.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { outlineOf } from '../../../historian/sensors/version-store.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { checkUnits } from './check-units.ts';
import { labValues } from './queries.ts';
import { MOST_STEPS, replayInputs, sensorTags } from './stored-signals.ts';

/** A version's model, under the sensor's own bias rule. */
export const modelOf = (
  { sensorVersions }: Historian,
  stored: StoredSensor,
  version = stored.version,
): Sensor => ({
  ...sensorVersions.model(stored.id, version),
  bias: stored.bias,
});

export function canRun(historian: Historian, sensor: Sensor): boolean {
  try {
    sensorTags(historian, outlineOf(sensor));
    checkUnits(historian, sensor);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** All that a deployed sensor needs to give its estimates over a range, and where that replay starts. */
export function replayData(
  historian: Historian,
  stored: StoredSensor,
  sensor: Sensor,
  range: TimeRange,
): { start: number } & RunData {
  const data = replayInputs(historian, sensor, range);
  // A sample taken well after the inputs end waits for them.
  const labRange = { from: data.start, to: range.to + stored.outline.staleAfterMs };
  const labs = labValues(historian, stored, labRange, 2 * MOST_STEPS);
  const times = Float64Array.from(labs, ({ time }) => time);
  const target = historian.tags.findByAnyName(stored.outline.target.name);
  return {
    ...data,
    labs: {
      times,
      reportedAt: target && historian.reportTimes.read(target.id, times),
      values: Float64Array.from(labs, ({ value }) => value),
    },
  };
}

/** The data and options of a run that ends at `to`, over `spanMs` or as much of it as one run may take. */
export function replayUpTo(
  historian: Historian,
  stored: StoredSensor,
  sensor: Sensor,
  { to, spanMs }: { to: number; spanMs: number },
  context: Pick<TaskContext, 'report'>,
): [RunData, RunOptions] {
  const { stepMs, labDelayMs } = sensor;
  const range = { from: to - stepMs * clamp(Math.ceil(spanMs / stepMs), 0, MOST_STEPS), to };
  const { start, ...data } = replayData(historian, stored, sensor, range);
  const report = (fraction: number): void => context.report(fraction, `Running ${stored.name}`);
  return [data, { ...range, start, labDelayMs, report }];
}
