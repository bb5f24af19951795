import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { tagsIn } from '../../../../src-shared/series/tag-references.ts';
import { kindsOf, type Series, type TimeRange } from '../../../../src-shared/series/tags.ts';
import { checkTagExpression } from '../../../engines/expressions/tag-expression.ts';
import { historyNeededMs } from '../../../engines/sensors/running/run-sensor.ts';
import type { RunData } from '../../../engines/sensors/sensor-data.ts';
import type { Historian } from '../../../historian/historian.ts';
import { outlineOf, type SensorOutline } from '../../../historian/sensors/version-store.ts';
import type { StoredTag } from '../../../historian/tags/tag-store.ts';

/** The most steps that one run gives estimates for, and the most that it replays before them. */
export const MOST_STEPS = 200_000;

/** By the names that the sensor knows them by. */
type TagsByName = Map<string, StoredTag>;

function inputTag({ tags }: Historian, name: string, isText: boolean): StoredTag {
  const tag = tags.findByAnyName(name);
  if (!tag)
    throw new InputError(`Its input "${name}" is not stored. Import that tag, or retrain without it.`);
  if (isText === (tag.labels !== null)) return tag;
  const kinds = isText ? 'numbers, not text' : 'text, not numbers';
  throw new InputError(`Its input "${name}" holds ${kinds}. Retrain the sensor.`);
}

function conditionTags({ tags }: Historian, condition: string): TagsByName {
  const found = tagsIn(condition).map((name) => {
    const tag = tags.findByAnyName(name);
    if (tag) return [name, tag] as const;
    throw new InputError(
      `Its running condition names "${name}", which is not stored. Import that tag, or retrain without it.`,
    );
  });
  checkTagExpression(condition, kindsOf(found.map(([name, tag]) => ({ ...tag, name }))));
  return new Map(found);
}

/** Throws an `InputError` that says why, if the sensor cannot run on the tags that are stored. */
export function sensorTags(
  historian: Historian,
  { inputs, textInputs = [], runsWhen }: SensorOutline,
): { inputs: TagsByName; condition: TagsByName } {
  return {
    inputs: new Map(inputs.map((name) => [name, inputTag(historian, name, textInputs.includes(name))])),
    condition: runsWhen === undefined ? new Map<string, StoredTag>() : conditionTags(historian, runsWhen),
  };
}

/** Where a replay starts, on the grid of `from`, and the plant data that it needs. */
export function replayInputs(
  historian: Historian,
  sensor: Sensor,
  { from, to }: TimeRange,
): { start: number } & Omit<RunData, 'labs'> {
  const { stepMs } = sensor;
  const start = from - stepMs * Math.min(MOST_STEPS, Math.ceil(historyNeededMs(sensor) / stepMs));
  // Thinning leaves several samples in each step.
  const most = MOST_STEPS + (4 * (to - start)) / stepMs;
  const { inputs, condition } = sensorTags(historian, outlineOf(sensor));
  const series = new Map<string, Series>();
  for (const [name, tag] of new Map([...inputs, ...condition]))
    series.set(name, { ...tag, ...historian.samples.readThinned(tag.id, { from: start, to }, most) });
  return {
    start,
    inputs: sensor.inputs.flatMap(({ name }) => series.get(name) ?? []),
    conditionTags: series,
  };
}
