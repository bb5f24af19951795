import { Z_95 } from '../../../../src-shared/display/consistency.ts';
import type { FilterVerdict } from '../../../../src-shared/estimators/diagnostics.ts';
import type { EstimatedValue, EstimatorSummary } from '../../../../src-shared/estimators/estimation.ts';
import type { StoredEstimator } from '../../../historian/estimators/estimator-store.ts';
import type { Historian } from '../../../historian/historian.ts';
import { computedTagNames, type ComputedColumn } from '../../../historian/tags/write-computed-tags.ts';
import { batchAllowanceMs } from '../../runtime/live/arrivals.ts';
import { isOverdue } from '../../runtime/live/feed-state.ts';

const SUFFIXES = ['EST', 'LOWER', 'UPPER'];

const NOT_RUN: FilterVerdict = {
  consistency: 'unknown',
  headline: 'It has not run yet.',
  advice: 'Its verdict follows once it has had measurements.',
};

const tagOf = ({ bindings }: StoredEstimator, output: string): string | null =>
  bindings.find(({ name }) => name === output)?.tag ?? null;

/** A prediction is compared with its tag, so it is in that tag's unit. */
function outputsOf(
  { tags }: Historian,
  estimator: StoredEstimator,
): Pick<EstimatorSummary['outputs'][number], 'name' | 'unit' | 'state' | 'measuredBy'>[] {
  const { outputs, outputUnits, states } = estimator.outline;
  return outputs.map((name, i) => {
    const [measuredBy, state] = [tagOf(estimator, name), states.find((each) => each.outputs.includes(name))];
    const unit =
      (measuredBy && tags.findByAnyName(measuredBy)?.unit) || (outputUnits?.[i] ?? state?.unit ?? null);
    return { name, unit, measuredBy, state: state?.name ?? null };
  });
}

/** Each state's estimate and then each output's prediction, with the two ends of its interval. */
export const estimateColumns = (historian: Historian, estimator: StoredEstimator): ComputedColumn[] =>
  [
    ...estimator.outline.states,
    ...outputsOf(historian, estimator).map(({ name, unit }) => ({ name: predictionName(name), unit })),
  ].flatMap(({ name, unit }) => SUFFIXES.map((suffix) => ({ suffix: `${name}.${suffix}`, unit })));

export const predictionName = (output: string): string => `${output}.predicted`;

const estimatorStaleAfterMs = ({ outline, progress }: StoredEstimator): number =>
  (progress?.staleAfterMs ?? outline.stepMs) + batchAllowanceMs(progress?.arrivals);

export function estimatorSummary(historian: Historian, estimator: StoredEstimator): EstimatorSummary {
  const { id, name, version, isRunning, problem, outline, progress, runsWhen = null } = estimator;
  const tags = computedTagNames(historian, estimator, estimateColumns(historian, estimator));
  const estimate = progress && problem === null ? progress.estimate : [];
  const isIdle = problem === null && (progress?.isIdle ?? false);
  const figures = (
    column: number,
    [mean = null, deviation = null]: (number | null | undefined)[],
    { min = -Infinity, max = Infinity } = {},
  ): Omit<EstimatedValue, 'name' | 'unit' | 'measuredBy'> => {
    const [value, lower, upper] = tags.slice(SUFFIXES.length * column);
    const reach = Z_95 * (deviation ?? 0);
    return {
      value: mean,
      deviation,
      lower: mean === null ? null : Math.max(min, mean - reach),
      upper: mean === null ? null : Math.min(max, mean + reach),
      period: outline.periods?.[column] ?? undefined,
      tags: { value, lower, upper },
    };
  };
  const [n, m] = [outline.states.length, outline.outputs.length];
  const states = outline.states.map((state, i) => ({
    name: state.name,
    unit: state.unit,
    ...figures(i, [estimate.at(i), estimate.at(n + i)], state),
    measuredBy: state.outputs.map((output) => tagOf(estimator, output)).find(Boolean) ?? null,
  }));
  const outputs = outputsOf(historian, estimator).map((output, i) => ({
    ...output,
    ...figures(n + i, [estimate.at(2 * n + i), estimate.at(2 * n + m + i)]),
  }));
  return {
    ...{ id, name, version, isRunning, runsWhen, isIdle, problem, states, outputs },
    filter: outline.filter,
    staleAfterMs: estimatorStaleAfterMs(estimator),
    time: progress && (isIdle || estimate.length > 0) ? progress.time : null,
    verdict: progress?.verdict ?? NOT_RUN,
    warnings: progress?.warnings ?? [],
    unacknowledged: historian.events.unacknowledged({ of: estimator }),
  };
}

export const overdueEstimators = ({ estimators }: Historian, now: number): StoredEstimator[] =>
  estimators.list().filter((estimator) =>
    isOverdue(estimator, now, {
      time: estimator.progress?.newest,
      allowedMs: estimatorStaleAfterMs(estimator),
    }),
  );
