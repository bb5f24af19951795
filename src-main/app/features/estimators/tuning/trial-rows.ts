import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import { InputError } from '../../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../../src-shared/display/format.ts';
import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import { forEachRow, intervalWarnings } from '../../../../engines/alignment/model-rows.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import type { Run } from '../../../../engines/numerics/runs.ts';
import { columnOf } from '../../../../engines/numerics/tables.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { BoundTags, type Wiring } from '../bound-tags.ts';
import { simulated } from '../trial-data.compute.ts';
import { expressionValues, preferredExpressions } from './expression-values.ts';
import { calibrationColumns, NO_MODEL, splitExtras } from './tuning-data.ts';

/** So that each method ends while the user waits. */
const MOST_ROWS = {
  em: 20_000,
  preferential: 10_000,
  'parameter-covariance': 5000,
  fit: 5000,
  identify: 3000,
};

export type AskedTuning = CheckedInput<'estimators.tune'>;

/** The rows of the given model's names, or with no model of the request's tags. */
export interface TrialRows {
  record: DataRecord;
  /** The stretches of rows in which the plant runs. */
  runs: Run[];
  /** A column for each preference, and for each state if they were simulated. */
  calibration: Float64Array[];
  truth: Float64Array[];
  warnings: string[];
}

export function trialRows(
  { text, bindings, runsWhen, data, request }: AskedTuning,
  context: TaskContext,
): TrialRows {
  const limit = MOST_ROWS[request.method];
  if (text === undefined) {
    if (request.method !== 'identify' || data.from !== 'tags') throw new InputError(NO_MODEL);
    const { inputs, outputs } = request;
    const own = inputs.map((name) => ({ name, tag: name }));
    const { record, runs, calibration, warnings } = stored(
      { inputs, outputs: [], bindings: own, runsWhen, extras: outputs, range: data.range, limit },
      context,
    );
    const measured = Float64Array.from(
      { length: record.times.length * outputs.length },
      (_, at) => calibration[at % outputs.length][Math.floor(at / outputs.length)],
    );
    return { record: { ...record, measured }, runs, calibration: [], truth: [], warnings };
  }

  const model = compileModel(readModel(text));
  const { spec } = model;
  if (data.from === 'tags') {
    const [outputs, extras] = [spec.outputs.map(({ name }) => name), calibrationColumns(request)];
    const rows = stored(
      { inputs: spec.inputs, outputs, bindings, runsWhen, extras, range: data.range, limit },
      context,
    );
    rows.warnings.push(...intervalWarnings(rows.record.times, model.stepMs, spec));
    return rows;
  }

  const steps = Math.min(data.steps, limit);
  const { record, states, problem } = simulated(
    model,
    { bindings, steps, noise: true, seed: data.seed },
    context,
  );
  if (record.times.length === 0) throw new InputError(problem ?? 'The simulation gave no rows.');
  const size = spec.states.length;
  const expressions = preferredExpressions(request);
  const calibration = expressions.map(() => new Float64Array(record.times.length));
  const evaluate = expressionValues(spec, expressions);
  forEachRow(record, (_, inputs, __, row) =>
    evaluate(states.subarray(row * size, (row + 1) * size), inputs).forEach(
      (value, i) => (calibration[i][row] = value),
    ),
  );
  const cut = steps < data.steps ? `Only ${formatCount(steps, 'step')} were simulated.` : null;
  return {
    ...{ record, calibration },
    runs: [{ from: 0, to: record.times.length }],
    truth: spec.states.map((_, i) => columnOf(states, size, i)),
    warnings: [problem, cut].filter((warning) => warning !== null),
  };
}

interface WantedTags extends Wiring, Record<'inputs' | 'outputs' | 'extras', string[]> {
  range: TimeRange | undefined;
  limit: number;
}

function stored(
  { inputs, outputs, extras, bindings, runsWhen, range, limit }: WantedTags,
  context: TaskContext,
): TrialRows {
  context.report(0, 'Reading the tags');
  return context.read((historian) => {
    const missing = extras.find((tag) => !historian.tags.findByAnyName(tag));
    if (missing !== undefined)
      throw new InputError(`"${missing}" is not stored. Import that tag, or choose another.`);
    // Under names that no model can have.
    const more = extras.map((tag, i) => ({ name: `\n${i}`, tag }));
    const bound = new BoundTags(historian, inputs, [...outputs, ...more.map(({ name }) => name)], {
      bindings: [...bindings, ...more],
      runsWhen,
    });

    const cut = `Only the latest ${formatCount(limit, 'row')} were used. Choose a range to tune on earlier ones.`;
    const { record: read, runs, warnings } = bound.trialRows(range, limit, cut);
    const { record, extras: calibration } = splitExtras(read, outputs.length);
    return { record, runs, calibration, truth: [], warnings };
  });
}
