import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { runSensor } from '../../src-main/engines/sensors/running/run-sensor.ts';
import { scoreOf } from '../../src-main/engines/numerics/scores.ts';
import { trainSensor } from '../../src-main/engines/sensors/training/train-sensor.ts';
import type { Sensor } from '../../src-shared/sensors/sensor-file.ts';
import { recipe } from '../../src-shared/sensors/training.ts';
import { readTags, realData } from '../real-data.ts';

/** A public data set. The first `trained` rows train, and the rest up to `rows` are scored. */
export interface SensorCase {
  file: string;
  target: string;
  inputs: string[];
  dynamic: boolean;
  trained: number;
  rows: number;
}

const inputs = (count: number): string[] => indexes(1, count + 1).map((number) => `u${number}`);

export const SENSOR_CASES = {
  ph: { file: 'ph.csv', target: 'pH', inputs: inputs(2), dynamic: true, trained: 600, rows: 1200 },
  cstr: { file: 'cstr.csv', target: 'Ca', inputs: ['q'], dynamic: true, trained: 500, rows: 1000 },
  debutanizer: {
    file: 'debutanizer.csv',
    target: 'y',
    inputs: inputs(7),
    dynamic: false,
    trained: 1197,
    rows: 2394,
  },
  h2s: { file: 'sru.csv', target: 'H2S', inputs: inputs(5), dynamic: false, trained: 5040, rows: 10080 },
  so2: { file: 'sru.csv', target: 'SO2', inputs: inputs(5), dynamic: false, trained: 5040, rows: 10080 },
} satisfies Record<string, SensorCase>;

export interface CaseScore {
  r2: number;
  /** 100 (1 - |y - p| / |y - mean|) */
  fit: number;
  coverage: number;
}

/** Every `every`-th value of the target arrives, `late` rows late. Without it, the sensor has its inputs alone. */
export type LabRegime = { every: number; late: number } | null;

/** Trains with `auto` on the first range, and returns the function that scores the second. */
export function trainCase({
  file,
  target,
  inputs,
  dynamic,
  trained,
  rows,
}: SensorCase): ReturnType<typeof trainSensor> & { score(labs: LabRegime, sensor?: Sensor): CaseScore } {
  const tags = readTags(realData('sensors', file));
  const tagOf = (name: string): (typeof tags)[number] => tags.filter((tag) => tag.name === name)[0];
  const { times, values } = tagOf(target);
  const result = trainSensor(
    { target: tagOf(target), inputs: inputs.map(tagOf) },
    recipe.parse({ target, inputs, dynamic, range: { from: times[0], to: times[trained - 1] } }),
    { random: createRandom(1), report: () => undefined },
  );
  const [chosen] = result.sensors.filter(({ method }) => method === result.report.chosen);
  const score = (regime: LabRegime, sensor = chosen): CaseScore => {
    const arrives = (_: number, row: number): boolean => regime !== null && row % regime.every === 0;
    const run = runSensor(
      sensor,
      {
        inputs: sensor.inputs.map(({ name }) => tagOf(name)),
        labs: { times: times.filter(arrives), values: values.filter(arrives) },
      },
      {
        start: times[0],
        from: times[trained],
        to: times[rows - 1],
        labDelayMs: (regime?.late ?? 0) * sensor.stepMs,
      },
    );
    const estimates = indexes(trained, rows).map((row) => run.at(times[row]));
    const measured = values.subarray(trained, rows);
    const { r2 } = scoreOf(
      measured,
      Float64Array.from(estimates, ({ value }) => value ?? NaN),
    );
    const inBand = estimates.filter(
      ({ lower, upper }, k) => (lower ?? NaN) <= measured[k] && measured[k] <= (upper ?? NaN),
    );
    return { r2, fit: 100 * (1 - Math.sqrt(1 - r2)), coverage: inBand.length / estimates.length };
  };
  return { ...result, score };
}
