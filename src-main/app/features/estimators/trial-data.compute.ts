import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { Binding, Simulation } from '../../../../src-shared/estimators/estimation.ts';
import { ALL_TIME, type TimeRange } from '../../../../src-shared/series/tags.ts';
import {
  alignRows,
  intervalWarnings,
  NO_SAMPLES,
  sliceRows,
  stepTimes,
} from '../../../engines/alignment/model-rows.ts';
import { compileModel } from '../../../engines/models/compile-model.ts';
import { readModel } from '../../../engines/models/file/read-model.ts';
import type { DataRecord, Model } from '../../../engines/models/model.ts';
import { simulate } from '../../../engines/models/simulate.ts';
import type { Run } from '../../../engines/numerics/runs.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { BoundTags, inputSources, type Wiring } from './bound-tags.ts';
import { drawnColumn, drawnRows } from './drawing.ts';
import { checkSimulationSize, mostRows } from './simulation-size.ts';

const ROWS_WITHOUT_RANGE = 100_000;
const ROWS_OF_RANGE = 1_000_000;

/** What all the filters of a comparison run on. */
export interface TrialData {
  record: DataRecord;
  /** The stretches of rows in which the plant runs. */
  runs: Run[];
  /** The states that were simulated, a row per time. */
  truth: Float64Array | null;
  warnings: string[];
}

type Trial = Pick<CheckedInput<'estimators.run'>, 'text' | 'bindings' | 'runsWhen' | 'data'>;
type Simulating = Omit<CheckedInput<'models.simulate'>, 'text'>;

export function gatherTrialData({ text, bindings, runsWhen, data }: Trial, context: TaskContext): TrialData {
  const model = compileModel(readModel(text), []);
  if (data.from === 'tags') return storedData(model, { bindings, runsWhen }, data.range, context);
  const { record, states, problem } = simulated(model, { ...data, bindings, noise: true }, context);
  if (record.times.length === 0) throw new InputError(problem ?? 'The simulation gave no rows.');
  return {
    record,
    runs: [{ from: 0, to: record.times.length }],
    truth: states,
    warnings: problem === null ? [] : [problem],
  };
}

export function previewSimulation(
  { text, ...run }: CheckedInput<'models.simulate'>,
  context: TaskContext,
): Simulation {
  const model = compileModel(readModel(text), []);
  const { record, states, problem } = simulated(model, run, context);
  const rows = drawnRows(record.times.length);
  const curves = (named: { name: string; unit?: string }[], table: Float64Array): Simulation['states'] =>
    named.map(({ name, unit = null }, i) => ({
      name,
      unit,
      values: drawnColumn(table, named.length, i, rows),
    }));
  const inputs = model.spec.inputs.map((name) => ({ name }));
  return {
    times: rows.map((row) => record.times[row]),
    inputs: curves(inputs, record.inputs),
    states: curves(model.spec.states, states),
    outputs: curves(model.spec.outputs, record.measured),
    problem,
  };
}

function storedData(
  model: Model,
  wiring: Wiring,
  range: TimeRange | undefined,
  context: TaskContext,
): TrialData {
  context.report(0, 'Reading the tags');
  return context.read((historian) => {
    const limit = Math.min(range ? ROWS_OF_RANGE : ROWS_WITHOUT_RANGE, mostRows(model));

    const cut = `Only the latest ${formatCount(limit, 'row')} were filtered. Choose a range to see earlier ones.`;
    const { record, runs, warnings } = BoundTags.of(historian, model.spec, wiring).trialRows(
      range,
      limit,
      cut,
    );
    warnings.push(...intervalWarnings(record.times, model.stepMs, model.spec));
    return { record, runs, truth: null, warnings };
  });
}

export function simulated(
  model: Model,
  { bindings, steps, noise, seed }: Simulating,
  context: TaskContext,
): { record: DataRecord; states: Float64Array; problem: string | null } {
  checkSimulationSize(model, steps + 1);
  const { times, inputs } = simulatedInputs(model, bindings, steps, context);
  const report = (fraction: number): void => context.report(fraction, 'Simulating');
  const { states, outputs, rows, problem } = simulate(model, { times, inputs }, { noise, seed, report });
  const measured = new Float64Array(times.length * model.spec.outputs.length);
  measured.set(outputs);
  return { record: sliceRows({ times, inputs, measured }, 0, rows), states, problem };
}

/** From time 0 if all are constants. Otherwise the tags' latest segment, or from their start if they are shorter. */
function simulatedInputs(model: Model, bindings: Binding[], steps: number, context: TaskContext): DataRecord {
  const { spec, stepMs } = model;
  const sources = inputSources(spec.inputs, bindings);
  if (sources.every((source) => typeof source === 'number')) {
    const inputs = sources.map((before) => ({ ...NO_SAMPLES, before }));
    return alignRows(stepTimes(0, stepMs, steps + 1), { inputs, outputs: [] });
  }
  return context.read((historian) => {
    const bound = new BoundTags(historian, spec.inputs, [], { bindings });
    const [oldest] = bound.rows(ALL_TIME, 1, 'first').times;
    const from = Math.max(oldest, bound.newest - Math.round(steps * stepMs));
    return bound.rowsAt(stepTimes(from, stepMs, steps + 1));
  });
}
