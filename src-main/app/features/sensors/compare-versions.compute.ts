import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { VersionComparison } from '../../../../src-shared/sensors/monitoring.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { concatSamples } from '../../../../src-shared/series/samples.ts';
import { ALL_TIME, isWithin } from '../../../../src-shared/series/tags.ts';
import { runSensor } from '../../../engines/sensors/running/run-sensor.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { labValues } from './queries.ts';
import { canRun } from './replay.ts';
import { scoreWhereKnown } from './score-where-known.ts';
import { MOST_STEPS, replayInputs } from './stored-signals.ts';

export function compareVersions(
  { id, range = ALL_TIME }: CheckedInput<'sensors.compare'>,
  context: TaskContext,
): VersionComparison {
  return context.read((historian) => {
    const { sensors, sensorVersions } = historian;
    const stored = sensors.get(id);
    const versions = sensorVersions
      .numbers(id)
      .map((version) => ({ version, ...sensorVersions.get(id, version) }));
    const rejectedInTraining = versions.flatMap(
      ({ report }) => report?.heldBack.map(({ time }) => time) ?? [],
    );
    const rejected = new Set([...(stored.progress?.heldBack ?? []), ...rejectedInTraining]);
    const longest = MOST_STEPS * Math.min(...versions.map(({ sensor }) => sensor.stepMs));
    const labs = labValues(historian, stored, range).filter(
      ({ time }, _, all) => !rejected.has(time) && all[all.length - 1].time - time <= longest,
    );
    const times = labs.map(({ time }) => time);
    const measured = labs.map(({ value }) => value);
    const predictions = versions.map(({ sensor, version }, done) =>
      predictAt(historian, sensor, times, (part) =>
        context.report((done + part) / versions.length, `Running version ${version}`),
      ),
    );
    // All are scored on the same lab values: those that each version which runs at all has an estimate for.
    const running = predictions.filter((predicted) => predicted.some((value) => value !== null));
    const isShared = times.map((_, k) => running.every((predicted) => predicted[k] !== null));
    return {
      times,
      measured,
      versions: versions.map(({ version, sensor, recipe }, i) => {
        const seen = times.filter(
          (time) =>
            isWithin(sensor.training, time) && !recipe.excluded.some((period) => isWithin(period, time)),
        );
        const shared = predictions[i].map((value, k) => (isShared[k] ? value : null));
        const seenShare = seen.length / (times.length || 1);
        return { version, predicted: predictions[i], ...scoreWhereKnown(measured, shared), seenShare };
      }),
    };
  });
}

/** From the inputs alone. A version that cannot run on the stored tags has no estimates. */
function predictAt(
  historian: Historian,
  sensor: Sensor,
  times: number[],
  report: (fraction: number) => void,
): (number | null)[] {
  if (times.length === 0 || !canRun(historian, sensor)) return times.map(() => null);
  const range = { from: times[0], to: times[times.length - 1] };
  const { start, ...data } = replayInputs(historian, sensor, range);
  const run = runSensor(
    sensor,
    { ...data, labs: concatSamples([]) },
    { ...range, start, labDelayMs: 0, report },
  );
  return times.map((time) => run.at(time).value);
}
