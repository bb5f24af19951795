import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import {
  SENSOR_FORMAT,
  SENSOR_FORMAT_VERSION,
  type Member,
  type Sensor,
  type Term,
} from '../../../../src-shared/sensors/sensor-file.ts';
import type { Candidate, Recipe, TrainingReport } from '../../../../src-shared/sensors/training.ts';
import { scoreOf } from '../../numerics/scores.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { extent } from '../../numerics/statistics.ts';
import { equationOf } from '../audit/equation.ts';
import { inputEffects } from '../audit/input-effects.ts';
import { persistenceForecast, type CrossValidation, type ValidatedModel } from './cross-validation.ts';
import { correctedForOptimism, varianceByHorizon } from './error-model.ts';
import { scoredLabs } from './folds.ts';
import { leftOutAs } from './pair-labs.ts';
import { sensitivitiesOf } from './sensitivities.ts';
import { labIntervalOf, labsWithTerms, valuesOf, windowsOf, type TrainingSet } from './training-set.ts';

const MOST_PLOTTED = 2000;
/** Lab values. */
const AMPLE_PER_INPUT = 12;

interface RefittedMember {
  member: Member;
  description: string;
}

/** What the model was fed of an input, at the lab values that trained it. */
function rangeOf(
  set: TrainingSet,
  input: number,
  terms: Term[],
  labs: number[],
): { low: number; high: number } {
  const ends = [{ first: 0, last: 0 }, ...terms.filter((term) => term.input === input)].flatMap(
    ({ first, last }) =>
      extent(Float64Array.from(labs, (lab) => set.inputs[input].mean(set.steps[lab], first, last))),
  );
  const [low, high] = extent(Float64Array.from(ends));
  return high > low ? { low, high } : { low: set.about[input].low, high: set.about[input].high };
}

/** It keeps only the inputs that it uses, so that a fault in another does not stop it. */
function sensorOf(
  { set, folds }: CrossValidation,
  recipe: Recipe,
  model: ValidatedModel,
  { members, trained }: { members: Member[]; trained: number[] },
  score: { r2: number; rmse: number },
): Sensor {
  const { timeline, steps } = set;
  const terms = members.flatMap((member) => member.terms);
  const used = windowsOf(terms).map(({ input }) => input);
  return {
    format: SENSOR_FORMAT,
    version: SENSOR_FORMAT_VERSION,
    target: set.target,
    inputs: used.map((input) => {
      const { name, unit, category, staleAfterMs, frozenAfterMs } = set.about[input];
      return {
        name,
        unit,
        ...(category && { category }),
        ...rangeOf(set, input, terms, trained),
        staleAfterMs,
        frozenAfterMs,
      };
    }),
    ...(recipe.runsWhen !== undefined && { runsWhen: recipe.runsWhen }),
    ...(recipe.clamp && { clamp: recipe.clamp }),
    stepMs: timeline.step,
    labIntervalMs: labIntervalOf(set) * timeline.step,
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
      from: timeline.times[steps[0]],
      to: timeline.times[steps[steps.length - 1]],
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
    .map((model): { candidate: Candidate; sensor: Sensor; trained: number[] } => {
      const parts = refitted.filter(({ member }) => model.parts.includes(member.method));
      const members = parts.map(({ member }) => member);
      const predicted = unscaled(model.predicted);
      const score = scoreOf(measured, predicted);
      const trained = labsWithTerms(
        set,
        members.flatMap(({ terms }) => terms),
      );
      const sensor = sensorOf(validation, recipe, model, { members, trained }, score);
      const effects = inputEffects(set, members, trained)
        .map((effect, input) => ({ effect, size: Math.abs(effect.gain) * set.about[input].deviation }))
        .sort((a, b) => b.size - a.size)
        .map(({ effect }) => effect);
      const candidate = {
        method: model.method,
        ...score,
        r2WithLab: scoreOf(measured, unscaled(model.withLab)).r2,
        description: describe(model, parts),
        predicted: plotted.map((k) => predicted[k]),
        influences: sensitivitiesOf(set, members, labs).sort((a, b) => b.share - a.share),
        audit: { effects, equation: equationOf(sensor) },
      };
      return { candidate, sensor, trained };
    });

  const candidates = results.map(({ candidate }) => candidate);
  const [chosen] = results.filter(({ candidate }) => candidate.method === selected.method);
  const explainsNothing = chosen.candidate.r2 <= 0;
  const doubt = `From its inputs alone, this sensor predicted "${set.target.name}" no better than its mean. It leans on the lab values.`;
  const trained = new Set(chosen.trained);
  const noPast = set.labs.filter((_, lab) => !trained.has(lab)).map((lab) => leftOutAs(lab, 'no-past'));
  const used = chosen.sensor.inputs.length;
  const isThin = trained.size < AMPLE_PER_INPUT * used;
  const thin = `Its ${formatCount(used, 'input')} and their lags were chosen on only ${formatCount(trained.size, 'lab value')}. Expect larger errors than the scores show, and doubt the weaker gains.`;
  const report = {
    ...notes,
    leftOut: [...set.leftOut, ...noPast].sort((a, b) => a.time - b.time),
    warnings: [...notes.warnings, ...(explainsNothing ? [doubt] : []), ...(isThin ? [thin] : [])],
    chosen: selected.method,
    candidates,
    holdR2: scoreOf(measured, unscaled(persistenceForecast(validation))).r2,
    biasGain: selected.gain,
    times: plotted.map((k) => set.timeline.times[set.steps[labs[k]]]),
    measured: plotted.map((k) => measured[k]),
  };
  return { report, sensors: results.map(({ sensor }) => sensor) };
}
