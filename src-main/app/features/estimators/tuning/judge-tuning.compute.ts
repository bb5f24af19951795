import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { TuningReport } from '../../../../../src-shared/estimators/tuning-report.ts';
import type { FindingTable, TuningResult } from '../../../../../src-shared/estimators/tuning.ts';
import { sliceRows } from '../../../../engines/alignment/model-rows.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import type { Run } from '../../../../engines/numerics/runs.ts';
import { indexes } from '../../../../engines/numerics/sequences.ts';
import { columnOf } from '../../../../engines/numerics/tables.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { preferredExpressions } from './expression-values.ts';
import { compareScores, compareWithPersistence, UNCHANGED } from './judgement.ts';
import { outliersIn } from './outliers.ts';
import { scoreHoldout } from './score-holdout.ts';
import type { Trial } from './screen-data.compute.ts';
import type { AskedTuning } from './trial-rows.ts';

type Errors = (number | null)[];

export function judgeTuning(
  { trial, result, ...asked }: AskedTuning & { trial: Trial; result: TuningResult },
  context: TaskContext,
): TuningReport {
  const { text, request } = asked;
  const { record, tunedRecord, runs, calibration, split } = trial;
  const [given, tuned] = [text === undefined ? null : readModel(text), readModel(result.text)];
  const expressions = calibration.length > 0 ? preferredExpressions(request) : [];
  const isNew = request.method === 'identify';
  const settings = isNew ? { ...asked.settings, filter: undefined, track: [] } : asked.settings;
  const refusedBy = (spec: ModelSpec): number[] =>
    runs.flatMap(({ from, to }) =>
      outliersIn(spec, settings, sliceRows(record, from, to)).map(
        (place) => place + from * spec.outputs.length,
      ),
    );
  // Both are scored on the same measurements: all but those that both their gates refuse.
  const refused = new Set(given && !isNew ? refusedBy(given) : []);
  const outliers = refused.size > 0 ? refusedBy(tuned).filter((place) => refused.has(place)) : [];
  const rows = { record, runs, split, outliers, expressions, calibration };
  const before = given && scoreHoldout(given, asked.settings, rows, context);
  const after = scoreHoldout(tuned, settings, { ...rows, record: tunedRecord }, context);

  const outputs = isNew ? request.outputs : tuned.outputs.map(({ name }) => name);
  const earlier = outputs.map((output, i) =>
    before
      ? before.outputs[given.outputs.findIndex(({ name }) => name === output)]
      : persistenceError(columnOf(record.measured, outputs.length, i), split, runs),
  );
  const segment = (start: number, end: number): TuningReport['tunedOn'] => ({
    from: record.times[start],
    to: record.times[end - 1],
    rows: end - start,
  });
  const compared = before ? compareScores(before, after) : compareWithPersistence(earlier, after);
  return {
    ...{ result, settings },
    bindings: given ? asked.bindings : [...tuned.inputs, ...outputs].map((name) => ({ name, tag: name })),
    tunedOn: segment(0, split),
    judgedOn: segment(split, record.times.length),
    judgement: result.text === text ? UNCHANGED : compared,
    before: before?.diagnostics ?? null,
    after: after.diagnostics,
    errors: {
      title: 'RMS error on the held-out rows',
      columns: ['Of', ...(before ? ['Before', 'After'] : ['Repeating the last value', 'Model'])],
      rows: [
        ...errorRows(expressions, 'estimate', before?.preferred ?? [], after.preferred),
        ...errorRows(outputs, 'prediction', earlier, after.outputs),
      ],
    },
  };
}

function errorRows(names: string[], kind: string, before: Errors, after: Errors): FindingTable['rows'] {
  const root = (square: number | null): number | null => square && Math.sqrt(square);
  return names.map((name, i) => [`${name}, ${kind}`, root(before[i]), root(after[i])]);
}

function persistenceError(values: Float64Array, split: number, runs: Run[]): number | null {
  const rows = runs.flatMap(({ from, to }) => indexes(from, to)).filter((row) => !Number.isNaN(values[row]));
  const squares = rows.flatMap((row, i) =>
    i > 0 && row >= split ? (values[row] - values[rows[i - 1]]) ** 2 : [],
  );
  return squares.length > 0 ? squares.reduce((a, b) => a + b) / squares.length : null;
}
