import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { InputEffect } from '../../../../src-shared/sensors/audit.ts';
import type { Candidate, Recipe } from '../../../../src-shared/sensors/training.ts';
import type { SensorData } from '../sensor-data.ts';
import { compareMethods, type Training, type TrainingRun } from './compare-methods.ts';

const MOST_LISTED = 2000;
/** Of the lab values. Losing fewer to an input that is not used is not worth a second training. */
const HARMLESS_LOSS = 0.01;

const isAgainstSign = ({ input, gain }: InputEffect, { signs }: Recipe): boolean =>
  signs?.some((given) => given.input === input && (given.sign === '+' ? gain < 0 : gain > 0)) ?? false;

const wrongSignIn = ({ audit }: Candidate, recipe: Recipe): InputEffect | undefined =>
  audit?.effects.find((effect) => isAgainstSign(effect, recipe));

/** The inputs to train again without, each with the reason. With the wrong sign, the best gain that is allowed is 0. */
function inputsToDrop({ report, sensors }: Training, recipe: Recipe): Map<string, string> {
  const chosen = report.candidates.findIndex(({ method }) => method === report.chosen);
  const wrong = wrongSignIn(report.candidates[chosen], recipe);
  if (wrong && report.chosen === 'formula')
    throw new InputError(
      `The fitted formula ${wrong.gain > 0 ? 'rises' : 'falls'} with "${wrong.input}", against the sign that you gave.`,
    );
  if (wrong)
    return new Map([
      [wrong.input, `"${wrong.input}" acts against the sign that you gave, so it was left out.`],
    ]);

  const { inputs, training } = sensors[chosen];
  const losses = Map.groupBy(report.leftOut ?? [], ({ input }) => input);
  const dropped = new Map<string, string>();
  for (const [name, { length }] of recipe.formula ? [] : losses) {
    if (
      name === null ||
      length <= HARMLESS_LOSS * training.labValues ||
      inputs.some((input) => input.name === name)
    )
      continue;
    dropped.set(
      name,
      `"${name}" adds nothing, and is missing at ${formatCount(length, 'lab value')}, so it was left out.`,
    );
  }
  return dropped;
}

function checkSigns({ inputs }: SensorData, { signs = [] }: Recipe): void {
  for (const { input } of signs) {
    const signal = inputs.find(({ name }) => name === input);
    if (!signal) throw new InputError(`"${input}" has a sign, but is not among the inputs.`);
    if (signal.labels) throw new InputError(`"${input}" holds text, so it cannot have a sign.`);
  }
}

/** Leaves out the candidates that break a sign, and lists the inputs that none was offered. */
function finished(
  { report, sensors }: Training,
  data: SensorData,
  recipe: Recipe,
  warnings: string[],
): Training {
  const isAllowed = report.candidates.map((candidate) => !wrongSignIn(candidate, recipe));
  const candidates = report.candidates.filter((_, i) => isAllowed[i]);
  for (const { audit } of candidates) {
    const missing = data.inputs.filter(({ name }) => !audit?.effects.some(({ input }) => input === name));
    audit?.effects.push(
      ...missing.map(({ name, unit }) => ({
        input: name,
        unit,
        category: null,
        gain: 0,
        interval: null,
        timing: null,
        curve: null,
      })),
    );
  }
  return {
    report: {
      ...report,
      candidates,
      leftOut: report.leftOut?.slice(-MOST_LISTED),
      warnings: [...warnings, ...report.warnings],
    },
    sensors: sensors.filter((_, i) => isAllowed[i]),
  };
}

/** Trains until the chosen sensor keeps to the user's signs, and loses no lab values to an input that it does not use. */
export function trainSensor(data: SensorData, recipe: Recipe, run: TrainingRun): Training {
  checkSigns(data, recipe);
  const warnings: string[] = [];
  for (let { inputs } = data; ;) {
    const report = (fraction: number, message: string): void =>
      run.report(fraction, warnings.length > 0 ? `${message}, with fewer inputs` : message);
    const training = compareMethods({ ...data, inputs }, recipe, { ...run, report });
    const dropped = inputsToDrop(training, recipe);
    if (dropped.size === 0) return finished(training, data, recipe, warnings);
    warnings.push(...dropped.values());
    inputs = inputs.filter(({ name }) => !dropped.has(name));
    if (inputs.every(({ labels }) => labels)) throw new InputError(`No input is left. ${warnings.join(' ')}`);
  }
}
