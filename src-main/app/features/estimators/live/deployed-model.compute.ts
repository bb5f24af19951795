import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../../src-shared/api/outputs.ts';
import { isRandomFilter } from '../../../../../src-shared/estimators/filter-kinds.ts';
import type { EstimatorOutline } from '../../../../../src-shared/estimators/progress.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { ALL_TIME } from '../../../../../src-shared/series/tags.ts';
import { observabilityOf } from '../../../../engines/filters/diagnostics/observability.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import { hasAngles, outputPeriods, statePeriods } from '../../../../engines/models/angles.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import type { Model } from '../../../../engines/models/model.ts';
import type { StoredEstimator } from '../../../../historian/estimators/estimator-store.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { BoundTags } from '../bound-tags.ts';
import { OBSERVABILITY_ROWS } from '../run-filter.compute.ts';
import { InnovationWindow } from './innovation-window.ts';

/** Every batch stores the whole ensemble, and some thirty checkpoints are kept. */
const MOST_STORED_VALUES = 500_000;

export function deployedModel(
  { estimatorVersions }: Historian,
  { id, version }: StoredEstimator,
): { model: Model; settings: FilterSettings } {
  const { text, settings } = estimatorVersions.get(id, version);
  return { model: compileModel(readModel(text), settings.track), settings };
}

/** Throws whatever would keep it from running. */
export function outlineEstimator(
  { text, bindings, settings, runsWhen }: CheckedInput<'estimators.deploy'>,
  context: TaskContext,
): EstimatorOutline {
  const model = compileModel(readModel(text), settings.track);
  const { kind } = new Estimation(model, settings, {});
  const mostMembers = Math.floor(MOST_STORED_VALUES / model.states.length);
  if (isRandomFilter(kind) && (settings.members ?? 0) > mostMembers) {
    throw new InputError(
      `To run live, this model can have up to ${mostMembers.toLocaleString('en-US')} members or particles. Choose fewer.`,
    );
  }
  context.read((historian) => BoundTags.of(historian, model.spec, { bindings, runsWhen }));
  const outputs = model.spec.outputs.map(({ name }) => name);
  const states = model.states.map((state, i) => ({
    ...state,
    ...(Number.isFinite(model.lower[i]) && { min: model.lower[i] }),
    ...(Number.isFinite(model.upper[i]) && { max: model.upper[i] }),
    outputs: outputs.filter((_, output) => model.measuredStates[output] === i),
  }));
  const outputUnits = model.spec.outputs.map(({ unit = null }) => unit);
  const periods = [...statePeriods(model), ...outputPeriods(model)].map((period) => period ?? null);
  return {
    filter: kind,
    stepMs: model.stepMs,
    inputs: model.spec.inputs,
    outputs,
    outputUnits,
    states,
    ...(hasAngles(model) && { periods }),
  };
}

export function diagnoseEstimator(id: number, context: TaskContext): Output<'estimators.diagnostics'> {
  return context.read((historian) => {
    const stored = historian.estimators.get(id);
    const latest = historian.checkpoints.before(id, Infinity);
    const window = new InnovationWindow(stored.outline.outputs, latest?.innovations ?? new Float64Array());
    const found = window.diagnose(latest?.divergence ?? null);
    const diagnostics = { ...found, verdict: stored.progress?.verdict ?? found.verdict };
    if (stored.problem !== null) return { diagnostics, visibility: [] };
    const { model } = deployedModel(historian, stored);
    const record = BoundTags.of(historian, model.spec, stored).rows(ALL_TIME, OBSERVABILITY_ROWS, 'latest');
    return { diagnostics, visibility: observabilityOf(model, record) };
  });
}
