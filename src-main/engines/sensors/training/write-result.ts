import { formatNumber } from '../../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import {
  SENSOR_FORMAT,
  SENSOR_FORMAT_VERSION,
  type Member,
  type Sensor,
} from '../../../../src-shared/sensors/sensor-file.ts';
import type { Candidate, Recipe, TrainingReport } from '../../../../src-shared/sensors/training.ts';
import { scoreOf } from '../../numerics/scores.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { persistenceForecast, type CrossValidation, type ValidatedModel } from './cross-validation.ts';
import { correctedForOptimism, varianceByHorizon } from './error-model.ts';
import { scoredLabs } from './folds.ts';
import { sensitivitiesOf } from './sensitivities.ts';
import { labIntervalOf, valuesOf, windowsOf } from './training-set.ts';

const MOST_PLOTTED = 2000;

interface RefittedMember {
  member: Member;
  description: string;
}

/** It keeps only the inputs that it uses, so that a fault in another does not stop it. */
function sensorOf(
  { set, folds }: CrossValidation,
  recipe: Recipe,
  model: ValidatedModel,
  members: Member[],
  score: { r2: number; rmse: number },
): Sensor {
  const { grid, steps } = set;
  const used = windowsOf(members.flatMap(({ terms }) => terms)).map(({ input }) => input);
  return {
    format: SENSOR_FORMAT,
    version: SENSOR_FORMAT_VERSION,
    target: set.target,
    inputs: used.map((input) => {
      const { name, unit, low, high, staleAfterMs, frozenAfterMs } = set.about[input];
      return { name, unit, low, high, staleAfterMs, frozenAfterMs };
    }),
    ...(recipe.runsWhen !== undefined && { runsWhen: recipe.runsWhen }),
    ...(recipe.clamp && { clamp: recipe.clamp }),
    stepMs: grid.step,
    labIntervalMs: labIntervalOf(set) * grid.step,
    labDelayMs: recipe.labDelayMs,
    method: model.method,
    members: members.map((member) => ({
      ...member,
      terms: member.terms.map((term) => ({ ...term, input: used.indexOf(term.input) })),
    })),
    bias: recipe.bias,
    errors: {
      ...correctedForOptimism(model.errors, used.length, steps.length),
      varianceByHorizon: varianceByHorizon(set, folds, model.membersByFold),
    },
    training: {
      from: grid.start + steps[0] * grid.step,
      to: grid.start + steps[steps.length - 1] * grid.step,
      labValues: steps.length,
      ...score,
    },
  };
}

function describe({ method }: ValidatedModel, parts: RefittedMember[]): string {
  if (method === 'blend')
    return [...new Set(parts.map(({ member }) => METHOD_NAMES[member.method]))].join(' + ');
  const [{ member, description }] = parts;
  if (member.regressor.kind !== 'formula') return description;
  const values = member.regressor.parameters.map(({ name, value }) => `${name} = ${formatNumber(value, 4)}`);
  return `${values.join(', ')}, ${description}`;
}

/** Turns a model selection into sensors and a report, in the target's own unit. */
export function writeResult(
  validation: CrossValidation,
  {
    recipe,
    models,
    refitted,
    selected,
  }: { recipe: Recipe; models: ValidatedModel[]; refitted: RefittedMember[]; selected: ValidatedModel },
  notes: Pick<TrainingReport, 'reason' | 'heldBack' | 'tables' | 'warnings'>,
): { report: TrainingReport; sensors: Sensor[] } {
  const { set, folds } = validation;
  const { low, high } = set.target;
  // The cap keeps a wild candidate's logarithm from overflowing.
  const unscaled = (values: Float64Array): Float64Array =>
    recipe.log ? values.map((value) => Math.exp(Math.min(value, high + 3 * (high - low)))) : values;
  const labs = scoredLabs(folds);
  const measured = unscaled(valuesOf(set, labs));
  const plotted = evenChoice(indexes(0, labs.length), MOST_PLOTTED);

  const results = models
    .toSorted((a, b) => a.cost - b.cost)
    .map((model): { candidate: Candidate; sensor: Sensor } => {
      const parts = refitted.filter(({ member }) => model.parts.includes(member.method));
      const members = parts.map(({ member }) => member);
      const predicted = unscaled(model.predicted);
      const score = scoreOf(measured, predicted);
      const candidate = {
        method: model.method,
        ...score,
        r2WithLab: scoreOf(measured, unscaled(model.withLab)).r2,
        description: describe(model, parts),
        predicted: plotted.map((k) => predicted[k]),
        influences: sensitivitiesOf(set, members, labs).sort((a, b) => b.share - a.share),
      };
      return { candidate, sensor: sensorOf(validation, recipe, model, members, score) };
    });

  const candidates = results.map(({ candidate }) => candidate);
  const explainsNothing = candidates.some(({ method, r2 }) => method === selected.method && r2 <= 0);
  const doubt = `From its inputs alone, this sensor predicted "${set.target.name}" no better than its mean. It leans on the lab values.`;
  const report = {
    ...notes,
    warnings: [...notes.warnings, ...(explainsNothing ? [doubt] : [])],
    chosen: selected.method,
    candidates,
    holdR2: scoreOf(measured, unscaled(persistenceForecast(validation))).r2,
    biasGain: selected.gain,
    times: plotted.map((k) => set.grid.start + set.steps[labs[k]] * set.grid.step),
    measured: plotted.map((k) => measured[k]),
  };
  return { report, sensors: results.map(({ sensor }) => sensor) };
}
