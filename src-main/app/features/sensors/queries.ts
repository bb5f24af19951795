import type { Estimate, SensorSummary } from '../../../../src-shared/sensors/monitoring.ts';
import type { LabValue } from '../../../../src-shared/sensors/training.ts';
import { ALL_TIME, type TimeRange } from '../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { computedTagNames, type ComputedColumn } from '../../../historian/tags/write-computed-tags.ts';
import { batchAllowanceMs } from '../../runtime/live/arrivals.ts';
import { isOverdue } from '../../runtime/live/feed-state.ts';

export const MOST_LAB_VALUES = 2000;
/** How far back to look for a good lab value among bad ones. */
export const LAST_LAB_SEARCH = 100;

/** The tags that a sensor writes, with the field of an estimate that each holds. */
export const outputColumns = (
  unit: string | null,
): (ComputedColumn & { field: keyof SensorSummary['tags'] })[] => [
  { field: 'value', suffix: 'EST', unit },
  { field: 'lower', suffix: 'LOWER', unit },
  { field: 'upper', suffix: 'UPPER', unit },
  { field: 'bias', suffix: 'BIAS', unit },
  { field: 'state', suffix: 'STATE', unit: null },
];

export function outputTags(historian: Historian, sensor: StoredSensor): SensorSummary['tags'] {
  const columns = outputColumns(sensor.outline.target.unit);
  const [value, lower, upper, bias, state] = computedTagNames(historian, sensor, columns);
  return { value, lower, upper, bias, state };
}

export const currentEstimate = ({ isRunning, problem, progress }: StoredSensor): Estimate | null =>
  isRunning && problem === null && progress ? progress.latest : null;

/** The good values among the target's latest samples of the range. A sensor can do without the target's tag. */
export function labValues(
  { tags, samples }: Historian,
  { outline }: StoredSensor,
  range: TimeRange,
  limit = MOST_LAB_VALUES,
): LabValue[] {
  const tag = tags.findByAnyName(outline.target.name);
  if (!tag || tag.labels) return [];
  const { times, values } = samples.readLatest(tag.id, range, limit);
  return Array.from(times, (time, i) => ({ time, value: values[i] })).filter(
    ({ value }) => !Number.isNaN(value),
  );
}

const sensorStaleAfterMs = ({ outline, progress }: StoredSensor): number =>
  outline.staleAfterMs + batchAllowanceMs(progress?.arrivals);

export function sensorSummary(historian: Historian, sensor: StoredSensor): SensorSummary {
  const { id, name, version, isRunning, specification, problem, outline, progress } = sensor;
  const tags = outputTags(historian, sensor);
  // A sensor from release 0.1.0 gains its state tag with its next run.
  const hasTags = [tags.value, tags.lower, tags.upper, tags.bias].every((tag) => historian.tags.find(tag));
  return {
    ...{ id, name, version, isRunning, specification, problem, tags },
    target: outline.target.name,
    unit: outline.target.unit,
    inputs: outline.inputs,
    textInputs: outline.textInputs ?? [],
    runsWhen: outline.runsWhen ?? null,
    method: outline.method,
    staleAfterMs: sensorStaleAfterMs(sensor),
    latest: progress && hasTags && problem === null ? progress.latest : null,
    lastLab:
      labValues(historian, sensor, ALL_TIME, LAST_LAB_SEARCH).findLast(
        ({ time }) => !progress?.heldBack.includes(time),
      ) ?? null,
    unitWarnings: (problem === null && progress?.unitWarnings) || [],
    unacknowledged: historian.events.unacknowledged({ of: sensor }),
  };
}

export const overdueSensors = ({ sensors }: Historian, now: number): StoredSensor[] =>
  sensors
    .list()
    .filter((sensor) =>
      isOverdue(sensor, now, { time: sensor.progress?.latest.time, allowedMs: sensorStaleAfterMs(sensor) }),
    );
