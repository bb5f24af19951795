import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import { formatTime, isElapsed } from '../../../../src-shared/display/text.ts';
import type { Historian } from '../../../historian/historian.ts';
import { removeOwnSamples, writeOwnSamples } from '../../../historian/imports/own-samples.ts';
import type { StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { changeSamples } from '../../ingest/change-samples.write.ts';
import type { Ingested } from '../../ingest/sample-changes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';

/** The lab's clock may be a little ahead of this machine's. */
const CLOCK_SLACK_MS = 5 * 60_000;

export function addLabValue(
  { id, time, value }: CheckedInput<'sensors.addLab'>,
  context: WriteContext,
): Ingested<void> {
  return changeSamples(context, (historian) => {
    const { tags, sensors } = historian;
    const sensor = sensors.get(id);
    const { name, unit, log } = sensor.outline.target;
    if (log && value <= 0)
      throw new InputError(
        `${sensor.name} works with the logarithm of ${name}, so a result must be above 0.`,
      );
    checkSampleTime(historian, sensor, time);
    if (historian.calculatedTags.find(tags.presentName(name)))
      throw new InputError(`"${name}" is a calculated tag, so it cannot take a lab result.`);
    const tag = tags.findByAnyName(name) ?? { ...tags.create(name), unit };
    if (tag.labels) throw new InputError(`"${tag.name}" holds text, so it cannot take a lab result.`);
    tags.update(tag);
    writeOwnSamples(historian, 'typed', tag, {
      times: Float64Array.of(time),
      values: Float64Array.of(value),
    });
    markUnchecked(historian, sensor, time);
  });
}

/** Until a run has judged it, which a paused sensor's does not. An empty basis calls for that run. */
function markUnchecked({ sensors }: Historian, { id, progress, problem }: StoredSensor, time: number): void {
  if (!progress) return;
  const others = (progress.unchecked ?? []).filter((lab) => lab.time !== time);
  sensors.saveProgress(
    id,
    {
      ...progress,
      basis: { ...progress.basis, settings: '' },
      heldBack: progress.heldBack.filter((rejected) => rejected !== time),
      unchecked: [...others, { time, use: 'waiting', input: null }],
    },
    problem,
  );
}

function checkSampleTime({ tags }: Historian, { outline }: StoredSensor, time: number): void {
  const stored = outline.inputs.flatMap((input) => tags.findByAnyName(input) ?? []);
  if (stored.length === 0)
    throw new InputError("None of this sensor's inputs is stored. Import them before you type a lab result.");
  const ranges = stored.map(({ name }) => tags.summary(name));
  const from = Math.min(...ranges.map((range) => range.from));
  const to = Math.max(...ranges.map((range) => range.to));
  if (time < from)
    throw new InputError(`The inputs begin at ${formatTime(from)}, after this sample. Check its time.`);
  if (isElapsed(to) && !isElapsed(time))
    throw new InputError("The inputs are in elapsed time, so give the sample's time as elapsed time too.");
  if (time > Math.max(Date.now(), to) + CLOCK_SLACK_MS)
    throw new InputError('The sample cannot lie in the future. Give the time at which it was taken.');
}

export function removeLabValue(
  { id, time }: CheckedInput<'sensors.removeLab'>,
  context: WriteContext,
): Ingested<void> {
  return changeSamples(context, (historian) => {
    const tag = historian.tags.findByAnyName(historian.sensors.get(id).outline.target.name);
    if (!tag || removeOwnSamples(historian, 'typed', tag, { from: time, to: time }) === 0)
      throw new InputError(
        'No lab result was typed for that time. One from a file goes when its import is undone.',
      );
  });
}
