import { isMap } from 'yaml';
import { InputError } from '../../../../src-shared/api/errors.ts';
import {
  SECONDS_PER_UNIT,
  type ModelProblem,
  type ModelSpec,
  type TimeUnit,
} from '../../../../src-shared/estimators/model.ts';
import { parseYaml } from '../../yaml/parse-yaml.ts';
import { mendPastedText } from '../../yaml/pasted-text.ts';
import { isBlank, ModelSource, type Entry, type Fields } from './model-source.ts';
import { readNoise } from './read-noise.ts';
import { readParameterNoise } from './read-parameter-noise.ts';
import { dynamicsOf, readLabel, readOutput, readParameter, readState } from './read-variables.ts';
import { Scope } from './scope.ts';

const VERSION = 1;
const MOST = { states: 100, outputs: 100, inputs: 100, parameters: 1000, lets: 1000 };
/** Times are kept in whole milliseconds. */
const STEP_SECONDS = { least: 0.001, most: 36_525 * SECONDS_PER_UNIT.d };
const REQUIRED = {
  timeUnit: 's',
  step: '1',
  states: '{ x: { rate: -x, initial: 0, variance: 1 } }',
  outputs: '{ y: { value: x } }',
  processNoise: '[0.01]',
  measurementNoise: '[0.1]',
};
const OPTIONAL = ['name', 'parameters', 'inputs', 'let', 'parameterNoise', 'integrator', 'version'];

/** The model, or else its mistakes from top to bottom. */
export function checkModel(text: string): { spec: ModelSpec | null; problems: ModelProblem[] } {
  const source = new ModelSource(mendPastedText(text));
  const spec = readSource(source);
  const problems = source.problems.sort((a, b) => a.line - b.line || a.column - b.column);
  return { spec: spec && problems.length === 0 ? spec : null, problems };
}

/** Throws an InputError for the first mistake. */
export function readModel(text: string, fileName = 'The model'): ModelSpec {
  const { spec, problems } = checkModel(text);
  if (spec) return spec;
  const [{ line, column, message }] = problems;
  const more = problems.length > 1 ? ` (The first of ${problems.length} mistakes.)` : '';
  throw new InputError(`${fileName}, line ${line}, column ${column}: ${message}${more}`);
}

function readSource(source: ModelSource): ModelSpec | undefined {
  const { root, mistake } = parseYaml(source.text, 'model');
  if (mistake) return source.reportAt(mistake.offset, mistake.length, mistake.message);
  if (!isMap(root))
    return source.reportAt(
      0,
      1,
      `This is not a model. One has the keys ${Object.keys(REQUIRED).join(', ')}. Start from a template.`,
    );

  // A newer file may have keys that are unknown here, so its version comes first.
  const stated = root.items.find(({ key }) => String(key) === 'version');
  if (stated) {
    const entry = { name: 'version', key: stated.key, value: stated.value };
    const version = source.number(entry) ?? VERSION;
    if (version > VERSION)
      return source.report(
        entry,
        `This model is of version ${version}, and this Sightglass reads version ${VERSION}. Update Sightglass.`,
      );
    if (version < VERSION) source.report(entry, `There is no version ${version}. Write ${VERSION}.`);
  }

  const fields = source.fields({ name: 'The model', key: root, value: root }, REQUIRED, OPTIONAL);
  return {
    name: readLabel(source, fields.get('name')) ?? 'Untitled model',
    ...readClock(source, fields),
    integrator: source.choice(fields.get('integrator'), ['auto', 'stiff']) ?? 'auto',
    ...readEquations(source, fields, fields.size === root.items.length),
  };
}

function readClock(source: ModelSource, fields: Fields): Pick<ModelSpec, 'timeUnit' | 'step'> {
  const timeUnit = source.choice(fields.get('timeUnit'), Object.keys(SECONDS_PER_UNIT) as TimeUnit[]);
  const entry = fields.get('step');
  const step = source.positive(entry) ?? NaN;
  const seconds = timeUnit ? step * SECONDS_PER_UNIT[timeUnit] : NaN;
  if (entry && (seconds < STEP_SECONDS.least || seconds > STEP_SECONDS.most))
    source.report(entry, 'step must be from 1 ms to 100 years. Change it, or timeUnit.');
  return { timeUnit: timeUnit ?? 's', step };
}

function readEquations(
  source: ModelSource,
  fields: Fields,
  hasKnownKeysOnly: boolean,
): Omit<ModelSpec, 'name' | 'timeUnit' | 'step' | 'integrator'> {
  const atLeastOne = (key: 'states' | 'outputs', example: string): Entry[] => {
    const section = fields.get(key);
    if (section && (isBlank(section) || (isMap(section.value) && section.value.items.length === 0)))
      source.reportKey(section, `${key} is empty. Add one below it, indented, such as "${example}".`);
    return source.entries(section, example, MOST[key]);
  };
  const before = source.problems.length;
  const parameters = source.entries(fields.get('parameters'), 'k: 0.5', MOST.parameters);
  const inputs = readInputs(source, fields.get('inputs'));
  const lets = source.entries(fields.get('let'), 'flow: k * x', MOST.lets);
  const states = atLeastOne('states', 'x: { rate: -x, initial: 0, variance: 1 }');
  const outputs = atLeastOne('outputs', 'y: { value: x }');

  const scope = new Scope(source, hasKnownKeysOnly && before === source.problems.length && states.length > 0);
  for (const entry of parameters) scope.define(entry, 'a parameter');
  for (const entry of inputs) scope.define(entry, 'an input');
  for (const entry of states) scope.define(entry, 'a state');
  for (const entry of lets) scope.define(entry, 'a let');
  const namesOf = (entries: Entry[]): string[] => entries.map(({ name }) => name);
  const dynamics = dynamicsOf(states);
  const parameterNoise = fields.get('parameterNoise');
  const variables = {
    isContinuous: dynamics === 'rate',
    parameters: parameters.map((entry) => readParameter(source, entry)),
    inputs: namesOf(inputs),
    lets: lets.map((entry) => {
      const expression = scope.expression(entry);
      scope.later.delete(entry.name);
      return { name: entry.name, expression };
    }),
    states: states.map((entry) => readState(source, scope, entry, dynamics)),
  };
  return {
    ...variables,
    outputs: outputs.map((entry) => readOutput(source, scope, entry, variables.inputs, variables.states)),
    processNoise: readNoise(source, fields.get('processNoise'), { noun: 'state', names: namesOf(states) }),
    measurementNoise: readNoise(source, fields.get('measurementNoise'), {
      noun: 'output',
      names: namesOf(outputs),
    }),
    ...(parameterNoise && {
      parameterNoise: readParameterNoise(source, parameterNoise, {
        parameters: namesOf(parameters),
        states: namesOf(states),
      }),
    }),
  };
}

function readInputs(source: ModelSource, section: Entry | undefined): Entry[] {
  const items = source.items(section);
  if (section && items.length > MOST.inputs)
    return source.reportKey(section, `inputs has ${items.length} entries. Keep to ${MOST.inputs}.`) ?? [];
  return items.flatMap((item) => {
    const name = source.string({ ...item, name: 'An input' }, "a column's name");
    if (name === undefined) return [];
    if (item === section && name.includes(','))
      return source.report(item, `A list takes square brackets. Write [${name}].`) ?? [];
    return [{ ...item, key: item.value ?? item.key, name }];
  });
}
