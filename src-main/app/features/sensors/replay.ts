import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import type { RunData } from '../../../engines/sensors/sensor-data.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { outlineOf } from '../../../historian/sensors/version-store.ts';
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
