import { Matrix, solve } from 'ml-matrix';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { scoreOf } from '../../src-main/engines/numerics/scores.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { mean, standardDeviation } from '../../src-main/engines/numerics/statistics.ts';
import { runSensor } from '../../src-main/engines/sensors/running/run-sensor.ts';
import type { SensorData } from '../../src-main/engines/sensors/sensor-data.ts';
import { trainSensor } from '../../src-main/engines/sensors/training/train-sensor.ts';
import type { Sensor } from '../../src-shared/sensors/sensor-file.ts';
import { recipe } from '../../src-shared/sensors/training.ts';
import { concatSamples, countBefore } from '../../src-shared/series/samples.ts';

/** R2 from the inputs alone, on the lab values from `split` on. */
export interface LaterScores {
  auto: number;
  chosen: string;
  ridge: number;
  candidates: Record<string, number>;
}

/** As scikit-learn's `Ridge` does by default, on standardised and unlagged inputs. */
function plainRidge({ inputs, target }: SensorData, trained: number): Float64Array {
  const columns = inputs.map(({ times, values }) => {
    const column = target.times.map((time) => values[countBefore(times, time + 1) - 1]);
    const [level, spread] = [mean, standardDeviation].map((of) => of(column.subarray(0, trained)));
    return column.map((value) => (value - level) / spread);
  });
  const design = new Matrix(columns).transpose();
  const early = design.subMatrix(0, trained - 1, 0, columns.length - 1);
  const level = mean(target.values.subarray(0, trained));
  const wanted = Matrix.columnVector(indexes(0, trained).map((k) => target.values[k] - level));
  const weights = solve(
    early.transpose().mmul(early).add(Matrix.eye(columns.length)),
    early.transpose().mmul(wanted),
  );
  return Float64Array.from(design.mmul(weights).to1DArray().slice(trained), (value) => value + level);
}

export function laterScores(data: SensorData, split: number): LaterScores {
  const { target, inputs } = data;
  const trained = countBefore(target.times, split);
  const [start, to] = [inputs[0].times[0], target.times[target.times.length - 1]];
  const given = recipe.parse({
    target: target.name,
    inputs: inputs.map(({ name }) => name),
    range: { from: start, to: split - 1 },
  });
  const { report, sensors } = trainSensor(data, given, { random: createRandom(1), report: () => undefined });
  const measured = target.values.subarray(trained);
  const r2Of = (sensor: Sensor): number => {
    const used = sensor.inputs.flatMap(({ name }) => inputs.filter((input) => input.name === name));
    const run = runSensor(
      sensor,
      { inputs: used, labs: concatSamples([]) },
      { start, from: split, to, labDelayMs: 0 },
    );
    return scoreOf(
      measured,
      target.times.subarray(trained).map((time) => run.at(time).value ?? NaN),
    ).r2;
  };
  const candidates = Object.fromEntries(sensors.map((sensor) => [sensor.method, r2Of(sensor)]));
  return {
    auto: candidates[report.chosen],
    chosen: report.chosen,
    ridge: scoreOf(measured, plainRidge(data, trained)).r2,
    candidates,
  };
}
