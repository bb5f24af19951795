import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatDuration } from '../../../../src-shared/display/format.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { indicatorOf } from '../categories.ts';
import { HeldInput } from '../held-input.ts';
import type { RunData } from '../sensor-data.ts';
import { whileFalse, whileFar } from '../stopped-steps.ts';
import { gridsOf, stepsIn, timelineOf, type Timeline } from '../timeline.ts';

const MOST_STEPS = 10_000_000;

/** A sensor's inputs at each step of a run. */
export interface RunInputs {
  timeline: Timeline;
  inputs: HeldInput[];
  /** Above 0 where the plant is stopped. See `whileFar` for a sensor with no running condition. */
  stopped: Uint8Array | undefined;
  /** For an input from a text tag: 1 while that reads something which training saw. */
  known: (HeldInput | undefined)[];
}

export function prepareInputs(
  sensor: Sensor,
  data: Omit<RunData, 'labs'>,
  range: TimeRange,
  keptSteps: number,
): RunInputs {
  const numeric = data.inputs.filter((_, i) => !sensor.inputs[i].category);
  const grids = gridsOf(numeric, range, sensor.stepMs, keptSteps);
  if (stepsIn(grids) > MOST_STEPS) {
    throw new InputError(
      `The data spans ${formatDuration((range.to - range.from) / 1000)}, which is too long for a sensor that steps every ${formatDuration(sensor.stepMs / 1000)}. Look for a wrong time, or give it a shorter stretch.`,
    );
  }
  const timeline = timelineOf(grids, numeric);
  const { clock } = timeline;
  const hold = (stopped?: Uint8Array): HeldInput[] =>
    sensor.inputs.map(({ category, staleAfterMs }, i) => {
      const samples = category ? indicatorOf(data.inputs[i], [category.label]) : data.inputs[i];
      return new HeldInput(samples, clock, staleAfterMs, stopped);
    });
  const known = sensor.inputs.map(
    ({ category, staleAfterMs }, i) =>
      category && new HeldInput(indicatorOf(data.inputs[i], category.known), clock, staleAfterMs),
  );
  if (sensor.runsWhen !== undefined) {
    const stopped = whileFalse(sensor.runsWhen, data.conditionTags, clock);
    return { timeline, inputs: hold(stopped), stopped, known };
  }
  const inputs = hold();
  const stopped = sensor.version > 1 ? whileFar(inputs, sensor.inputs) : undefined;
  return { timeline, inputs: stopped?.some(Boolean) ? hold(stopped) : inputs, stopped, known };
}
