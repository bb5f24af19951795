import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Specification } from '../../../../src-shared/sensors/monitoring.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { SensorSettings, StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { withTagsRenamed, type TrainedSensor } from '../../../historian/sensors/trained-sensor.ts';
import { outlineOf, tagsRead } from '../../../historian/sensors/version-store.ts';
import { updateEpisodes } from '../../events/episodes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { checkUnits } from './check-units.ts';

export interface Deployment {
  /** Of the sensor whose next version this is. */
  id?: number;
  name: string;
  specification: Specification;
  trained: TrainedSensor;
}

export function deploySensor(
  { id, name, specification, ...given }: Deployment,
  context: WriteContext,
): number {
  return context.write((historian) => {
    const { sensors, sensorVersions, tags, events } = historian;
    const trained = withTagsRenamed(given.trained, (tag) => tags.presentName(tag));
    const namesake = sensors.named(name);
    if (namesake && namesake.id !== id)
      throw new InputError(
        `There is already a sensor named "${name}". Choose another name, or retrain that one.`,
      );
    checkUnits(historian, trained.sensor);
    const stored = id === undefined ? undefined : sensors.get(id);
    if (stored) checkSuccessor(historian, stored, trained);
    const { isRunning = true, bias = trained.sensor.bias } = stored ?? {};
    const settings = { name, specification, isRunning, bias };
    const sensorId = id ?? sensors.add({ ...settings, version: 1 });
    sensors.change(sensorId, { ...settings, version: sensorVersions.add(sensorId, trained, Date.now()) });
    if (stored?.retraining) sensors.saveRetraining(sensorId, { ...stored.retraining, failure: null });
    events.followRename(sensors.get(sensorId));
    return sensorId;
  });
}

function checkSuccessor({ computedTags }: Historian, stored: StoredSensor, { sensor }: TrainedSensor): void {
  const { name, outline } = stored;
  if (sensor.target.name !== outline.target.name) {
    throw new InputError(
      `${name} estimates ${outline.target.name}, but this model estimates ${sensor.target.name}. Deploy it as a new sensor.`,
    );
  }
  const outputs = new Set(computedTags.of(stored).values());
  const own = tagsRead(outlineOf(sensor)).find((tag) => outputs.has(tag));
  if (own) throw new InputError(`${name} writes ${own}, so that cannot be its input. Train it without.`);
}

export function changeSensor(
  change: Partial<SensorSettings> & { id: number; retrainEveryMs?: number | null },
  context: WriteContext,
): void {
  context.write(({ sensors, sensorVersions, events }) => {
    const sensor = sensors.get(change.id);
    const { id, progress } = sensor;
    const { version = sensor.version, isRunning = sensor.isRunning } = change;
    const { specification = sensor.specification, bias = sensor.bias } = change;
    if (!sensorVersions.numbers(id).includes(version))
      throw new InputError(`${sensor.name} has no version ${version}.`);
    sensors.change(id, { name: sensor.name, version, isRunning, specification, bias });
    sensorVersions.setCandidate(id, version, false);
    const everyMs = change.retrainEveryMs;
    if (everyMs !== undefined) {
      const { triedAt = null, failure = null } = sensor.retraining ?? {};
      sensors.saveRetraining(id, everyMs === null ? null : { everyMs, triedAt, failure });
    }
    if (isRunning) return;
    // Nothing watches its conditions now. An empty basis makes it run when it is started again.
    updateEpisodes(events, sensor, { time: progress?.latest.time ?? 0, conditions: [] });
    sensors.saveProgress(
      id,
      progress && { ...progress, latches: [], basis: { inputs: '', settings: '' } },
      null,
    );
  });
}

export function removeSensor(id: number, context: WriteContext): void {
  context.write(({ sensors, events, computedTags }) => {
    const sensor = sensors.get(id);
    computedTags.release(sensor);
    events.deleteOf(sensor);
    sensors.delete(id);
  });
}
