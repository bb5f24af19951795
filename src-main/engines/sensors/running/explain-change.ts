import type { EstimateChange } from '../../../../src-shared/sensors/audit.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { stepAt } from '../clock.ts';
import { blendOf } from '../member-run.ts';
import type { TermSource } from '../regressor.ts';
import type { RunData } from '../sensor-data.ts';
import { inputsOfRun, runSensor, type RunOptions } from './run-sensor.ts';

/**
 * What moved the estimate up to `to`, since `from` or else since the first estimate after it. An input's part is what
 * would be missing had the model gone on seeing it as it was. `null` if there is no estimate at `to`.
 */
export function explainChange(sensor: Sensor, data: RunData, options: RunOptions): EstimateChange | null {
  const run = runSensor(sensor, data, options);
  const first = run.times.findIndex((_, i) => run.issued(i).value !== null);
  const [before, after] = [run.issued(Math.max(0, first)), run.latest];
  if (before.value === null || after.value === null) return null;

  const { timeline, inputs } = inputsOfRun(sensor, data, options);
  const [since, last] = [stepAt(timeline.times, before.time), timeline.times.length - 1];
  const estimateHolding = (held: string | null): number => {
    const sources = inputs.map((input, i): TermSource =>
      sensor.inputs[i].name === held
        ? { mean: (step, ...lags) => input.mean(Math.min(step, since), ...lags) }
        : input,
    );
    const total = blendOf(sensor.members, sources, sensor.target).at(last);
    return sensor.target.log ? Math.exp(total) : total;
  };
  const free = estimateHolding(null);
  const parts = [...new Set(sensor.inputs.map(({ name }) => name))]
    .map((input) => ({ input, change: free - estimateHolding(input) || 0 }))
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  const [change, bias] = [after.value - before.value, (after.bias ?? 0) - (before.bias ?? 0)];
  const together = parts.reduce((rest, part) => rest - part.change, change - bias);
  return { from: before.time, to: after.time, change, inputs: parts, bias, together };
}
