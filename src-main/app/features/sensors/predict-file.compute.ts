import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { Estimate } from '../../../../src-shared/sensors/monitoring.ts';
import { concatSamples, countBefore, sliceSamples } from '../../../../src-shared/series/samples.ts';
import { runSensor } from '../../../engines/sensors/running/run-sensor.ts';
import type { LabSamples } from '../../../engines/sensors/sensor-data.ts';
import { compareUnits } from '../../../import/cells/compare-units.ts';
import { quoted } from '../../../import/file-problem.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { readSensorFile } from '../../../import/sensors/sensor-file.ts';
import { writeTextFile } from '../../../import/write-file.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { readDataFiles, type DataFiles } from './file-signals.ts';
import { scoreWhereKnown } from './score-where-known.ts';

const ROWS_PER_BLOCK = 10_000;

interface Prediction extends DataFiles {
  sensorFile: SourceFile;
  out: SourceFile;
  labDelayMs?: number;
}

export function predictFile(prediction: Prediction, context: TaskContext): Output<'files.predict'> {
  const { file, labFile, out } = prediction;
  const sensor = readSensorFile(prediction.sensorFile);
  const { plant, lab, warnings } = readDataFiles(prediction, context);
  const inputs = sensor.inputs.map(({ name, category }) => {
    const input = plant.get(name, 'input');
    if (Boolean(input.labels) === Boolean(category)) return input;
    const found = input.labels ? `text, such as ${quoted(input.labels[0])}` : 'numbers';
    throw new InputError(
      `${file.name}: ${quoted(name)} holds ${found}, and the sensor needs ${category ? 'text' : 'numbers'}.`,
    );
  });
  const conditionTags = plant.conditionTags(sensor.runsWhen);
  const target = labFile ? lab.get(sensor.target.name, 'target') : lab.find(sensor.target.name, 'target');
  const start = plant.rowTimes.reduce((earliest, time) => Math.min(earliest, time));
  const to = plant.rowTimes.reduce((latest, time) => Math.max(latest, time));
  [sensor.target, ...sensor.inputs].forEach(({ name, unit }, i) => {
    const given = [target, ...inputs][i]?.unit;
    if (unit && given && compareUnits(unit, given) !== 'same')
      warnings.push(
        `The sensor was trained on "${name}" in ${unit}, but it is given in ${given}. Its values were not converted.`,
      );
  });

  const all: LabSamples = target ?? concatSamples([]);
  const [first, end] = [start, to + 1].map((time) => countBefore(all.times, time));
  const labs = { ...sliceSamples(all, first, end), reportedAt: all.reportedAt?.subarray(first, end) };
  if (target && labs.times.length === 0)
    warnings.push(
      `No lab value lies within the times of ${file.name}, so the sensor ran from its inputs alone.`,
    );
  const { labDelayMs = sensor.labDelayMs } = prediction;
  const report = (fraction: number): void => context.report(fraction, 'Predicting');
  const run = runSensor(
    sensor,
    { inputs, labs, conditionTags },
    { start, from: start, to, labDelayMs, report },
  );
  const onBlock = (fraction: number): void => context.report(fraction, `Writing ${out.name}`);
  // Scores leave out the rows with no estimate, so without a word a file of them could look well predicted.
  const rowsByCause = new Map<string, number>();
  const countedAt = (time: number): Estimate => {
    const estimate = run.at(time);
    const cause = causeOf(estimate);
    if (cause) rowsByCause.set(cause, (rowsByCause.get(cause) ?? 0) + 1);
    return estimate;
  };
  writeTextFile(out, predictionCsv(plant.rowTimes, countedAt, onBlock));
  for (const [cause, rows] of rowsByCause)
    warnings.push(`There is no estimate for ${formatCount(rows, 'row')}, where ${cause}.`);

  const scored = Array.from(labs.times, (time, i) => ({ measured: labs.values[i], ...run.at(time) })).filter(
    ({ measured, value }) => value !== null && !Number.isNaN(measured),
  );
  const covered = scored.filter(
    ({ measured, lower, upper }) => measured >= (lower ?? NaN) && measured <= (upper ?? NaN),
  );
  return {
    rows: plant.rowTimes.length,
    ...scoreWhereKnown(
      scored.map(({ measured }) => measured),
      scored.map(({ value }) => value),
    ),
    coverage: scored.length > 0 ? covered.length / scored.length : null,
    heldBack: run.rejected.length,
    warnings,
  };
}

function causeOf({ state, input }: Estimate): string | null {
  if (input === null) return null;
  if (state === 'idle')
    return 'the plant looks stopped: its inputs are far from any at which the lab sampled';
  return state === 'stale' || state === 'bad' ? `"${input}" is missing or bad` : null;
}

function* predictionCsv(
  times: Float64Array,
  estimateAt: (time: number) => Estimate,
  onBlock: (fraction: number) => void,
): Generator<string, void> {
  yield 'time,predicted,lower,upper,extrapolating,state\n';
  for (let first = 0; first < times.length; first += ROWS_PER_BLOCK) {
    onBlock(first / times.length);
    yield Array.from(times.subarray(first, first + ROWS_PER_BLOCK), (time) => {
      const { value, lower, upper, state, input } = estimateAt(time);
      const isOutside = state === 'extrapolating' || (state === 'idle' && input !== null);
      return `${new Date(time).toISOString()},${value ?? ''},${lower ?? ''},${upper ?? ''},${Number(isOutside)},${state}\n`;
    }).join('');
  }
}
