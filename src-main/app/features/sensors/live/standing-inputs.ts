import type { Sensor } from '../../../../../src-shared/sensors/sensor-file.ts';
import type { Samples, TimeRange } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { MOST_STEPS } from '../stored-signals.ts';

/** Repeats each sample that was taken while `watched`, often enough that it stays fresh until the next or the end. */
function repeated({ times, values }: Samples, watched: TimeRange, run: TimeRange, everyMs: number): Samples {
  const [allTimes, allValues]: number[][] = [[], []];
  // Where the samples may have been thinned, the change that began a standstill may be among those left out.
  const firstSure = times.length < MOST_STEPS / 2 ? 0 : times.length - 1;
  times.forEach((time, i) => {
    allTimes.push(time);
    allValues.push(values[i]);
    if (i < firstSure || time < watched.from) return;
    const end = Math.min((times.at(i + 1) ?? Infinity) - 1, watched.to, run.to);
    for (let again = Math.max(time + everyMs, run.from); again <= end; again += everyMs) {
      allTimes.push(again);
      allValues.push(values[i]);
    }
  });
  return { times: Float64Array.from(allTimes), values: Float64Array.from(allValues) };
}

/**
 * A server may send a value only when it changes. While it was connected and sent nothing, the input stood still and
 * had not stopped. This is for the run alone: nothing is stored, and an input that should move is still found frozen.
 */
export function withStandingInputs<Input extends Samples>(
  { servers, tags }: Historian,
  sensor: Sensor,
  inputs: Input[],
  run: TimeRange,
): Input[] {
  return inputs.map((input, i) => {
    const { name, staleAfterMs } = sensor.inputs[i];
    const tag = tags.findByAnyName(name);
    const watched = tag && servers.watched(tag);
    const everyMs = Math.max(sensor.stepMs, staleAfterMs / 2);
    return watched ? { ...input, ...repeated(input, watched, run, everyMs) } : input;
  });
}
