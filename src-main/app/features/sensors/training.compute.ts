import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { countBefore, sliceSamples } from '../../../../src-shared/series/samples.ts';
import {
  recipe as recipeSchema,
  type InputSuggestion,
  type Recipe,
  type TrainingReport,
} from '../../../../src-shared/sensors/training.ts';
import { ALL_TIME, kindsOf, type TimeRange } from '../../../../src-shared/series/tags.ts';
import { createRandom } from '../../../engines/numerics/random.ts';
import { clamp } from '../../../engines/numerics/statistics.ts';
import type { SensorData, Signal } from '../../../engines/sensors/sensor-data.ts';
import type { Training } from '../../../engines/sensors/training/compare-methods.ts';
import { rankInputs } from '../../../engines/sensors/training/rank-inputs.ts';
import { trainSensor } from '../../../engines/sensors/training/train-sensor.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { writeSensorFile } from '../../../import/sensors/sensor-file.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { readDataFiles, type DataFiles } from './file-signals.ts';
import { readCondition } from './running-condition.ts';

/** Of one tag, which is as many as the engine's grid has steps, and of all inputs together. */
const MOST_SAMPLES = 500_000;
const MOST_SAMPLES_IN_ALL = 12_000_000;
const MOST_SAMPLES_TO_SUGGEST = 100_000;
/** The share of a range that is also read before it, for the delays. */
const LEAD = 0.1;

function train(data: SensorData, recipe: Recipe, seed: number, context: TaskContext): Training {
  const report = (fraction: number, message: string): void => context.report(fraction, message);
  return trainSensor(data, recipe, { random: createRandom(seed), report });
}

/** The whole tag, unless it is long: then the part that bears on the range, thinned if need be. */
function storedSignal({ tags, samples }: Historian, name: string, range: TimeRange, most: number): Signal {
  const { id, unit, labels } = tags.get(name);
  const needed = { from: range.from - LEAD * (range.to - range.from), to: range.to };
  return {
    name,
    unit,
    labels,
    ...samples.readThinned(id, tags.summary(name).count > most ? needed : ALL_TIME, most),
  };
}

function targetRange({ tags }: Historian, target: string, range = ALL_TIME): TimeRange {
  const { from, to, kind } = tags.summary(target);
  if (kind === 'text')
    throw new InputError(`"${target}" holds text, and a sensor estimates numbers. Choose another tag.`);

  return { from: clamp(range.from, from, to), to: clamp(range.to, from, to) };
}

export function trainOnHistorian(
  { recipe, seed }: CheckedInput<'sensors.train'>,
  context: TaskContext,
): Training {
  const names = [...new Set(recipe.inputs)];
  const data = context.read((historian) => {
    const range = targetRange(historian, recipe.target, recipe.range);
    const most = Math.min(MOST_SAMPLES, MOST_SAMPLES_IN_ALL / names.length);
    const read = (name: string): Signal => {
      context.report(0, `Reading ${name}`);
      return storedSignal(historian, name, range, most);
    };
    const conditionTags = readCondition(recipe.runsWhen, kindsOf(historian.tags.list()), (name) => ({
      labels: null,
      ...read(name),
    }));
    const target = read(recipe.target);
    const reportedAt = historian.reportTimes.read(historian.tags.get(recipe.target).id, target.times);
    return { target: { ...target, reportedAt }, inputs: names.map(read), conditionTags };
  });
  return train(data, { ...recipe, inputs: names }, seed, context);
}

type FileTraining = DataFiles &
  Pick<CheckedInput<'files.trainSensor'>, 'recipe' | 'seed'> & { out: SourceFile };

export function trainOnFile(
  { recipe: given, seed, out, ...files }: FileTraining,
  context: TaskContext,
): TrainingReport {
  const { plant, lab, warnings } = readDataFiles(files, context);
  const target = lab.get(given.target, 'target');
  const inputs = given.inputs
    ? [...new Set(given.inputs.map((name) => plant.get(name, 'input')))]
    : plant.tags.filter(({ name, labels }) => !labels && name !== target.name);
  if (inputs.length === 0)
    throw new InputError(`${files.file.name}: the target is its only numeric tag, so there is no input.`);
  const aliases = given.formula?.aliases.map(({ name, input }) => ({
    name,
    input: plant.get(input, 'input').name,
  }));
  const checked = recipeSchema.safeParse({
    ...given,
    target: target.name,
    inputs: inputs.map(({ name }) => name),
    formula: given.formula && { ...given.formula, aliases },
    signs: given.signs?.map(({ input, sign }) => ({ input: plant.get(input, 'input').name, sign })),
  });
  if (!checked.success) throw new InputError(`${files.file.name}: ${checked.error.issues[0].message}`);
  const recipe = checked.data;
  const { report, sensors } = namingData(files.file, () =>
    train({ target, inputs, conditionTags: plant.conditionTags(recipe.runsWhen) }, recipe, seed, context),
  );
  const [sensor] = sensors.filter(({ method }) => method === report.chosen);
  writeSensorFile(out, { ...sensor, recipe });
  return { ...report, warnings: [...warnings, ...report.warnings] };
}

function namingData<T>({ name }: SourceFile, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export function suggestInputs(
  query: CheckedInput<'sensors.suggest'>,
  context: TaskContext,
): InputSuggestion[] {
  return context.read((historian) => {
    const range = targetRange(historian, query.target, query.range);
    const whole = storedSignal(historian, query.target, range, MOST_SAMPLES_TO_SUGGEST);
    const target = sliceSamples(
      whole,
      countBefore(whole.times, range.from),
      countBefore(whole.times, range.to + 1),
    );
    // An estimate follows its target closely and explains nothing.
    const unfit = new Set([
      query.target,
      ...historian.calculatedTags.reading([query.target]),
      ...historian.computedTags.namesFrom('sensor'),
    ]);
    const names = historian.tags
      .list()
      .filter(
        ({ name, kind, from, to }) =>
          !unfit.has(name) && from <= range.to && (to >= range.from || kind === 'text'),
      )
      .map(({ name }) => name);
    function* inputs(): Generator<Signal> {
      for (const [done, name] of names.entries()) {
        context.report(done / names.length, `Trying ${name}`);
        yield storedSignal(historian, name, range, MOST_SAMPLES_TO_SUGGEST);
      }
    }
    return rankInputs(target, inputs()).map(({ index, ...rank }) => ({
      tag: names[index],
      ...rank,
    }));
  });
}
