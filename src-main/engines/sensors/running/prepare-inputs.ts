import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { Grid } from '../../alignment/resample.ts';
import { indicatorOf } from '../categories.ts';
import { clockOf } from '../clock.ts';
import { HeldInput } from '../held-input.ts';
import type { RunData } from '../sensor-data.ts';
import { whileFalse, whileFar } from '../stopped-steps.ts';

/** A sensor's inputs at each step of a run. */
export interface RunInputs {
  clock: Float64Array;
  inputs: HeldInput[];
  /** Above 0 where the plant is stopped. See `whileFar` for a sensor with no running condition. */
  stopped: Uint8Array | undefined;
  /** For an input from a text tag: 1 while that reads something which training saw. */
  known: (HeldInput | undefined)[];
}

export function prepareInputs(sensor: Sensor, data: Omit<RunData, 'labs'>, grid: Grid): RunInputs {
  const clock = clockOf(
    grid,
    data.inputs.filter((_, i) => !sensor.inputs[i].category),
  );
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
    return { clock, inputs: hold(stopped), stopped, known };
  }
  const inputs = hold();
  const stopped = sensor.version > 1 ? whileFar(inputs, sensor.inputs) : undefined;
  return { clock, inputs: stopped?.some(Boolean) ? hold(stopped) : inputs, stopped, known };
}
