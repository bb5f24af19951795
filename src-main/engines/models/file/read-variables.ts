import { isMap } from 'yaml';
import type { OutputSpec, ParameterSpec, StateSpec } from '../../../../src-shared/estimators/model.ts';
import { quoted } from '../../yaml/wording.ts';
import { isBlank, type Entry, type Fields, type ModelSource } from './model-source.ts';
import type { Scope } from './scope.ts';

const LONGEST_COLUMN_NAME = 200;

export type Dynamics = 'rate' | 'next';

export function readParameter(source: ModelSource, entry: Entry): ParameterSpec {
  if (!isMap(entry.value)) return { name: entry.name, value: source.number(entry) ?? NaN };
  const fields = source.fields(entry, { value: '1' }, ['sd', 'min', 'max', 'drift']);
  const value = source.number(fields.get('value')) ?? NaN;
  return withoutAbsent({
    name: entry.name,
    value,
    sd: source.notNegative(fields.get('sd')),
    ...readBounds(source, fields, 'value', value),
    drift: source.notNegative(fields.get('drift')),
  });
}

/** The first state that says so decides whether the model is continuous. */
export function dynamicsOf(states: Entry[]): Dynamics {
  const keys = states.flatMap(({ value }) => (isMap(value) ? value.items.map(({ key }) => String(key)) : []));
  return keys.find((key) => key === 'rate' || key === 'next') ?? 'rate';
}

export function readState(source: ModelSource, scope: Scope, entry: Entry, dynamics: Dynamics): StateSpec {
  const other = dynamics === 'rate' ? 'next' : 'rate';
  const isMixed = isMap(entry.value) && entry.value.has(other);
  const required = { [isMixed ? other : dynamics]: `-0.1 * ${entry.name}`, initial: '0', variance: '1' };
  const fields = source.fields(entry, required, ['min', 'max', 'unit', isMixed ? dynamics : other]);
  const stray = fields.get(other);
  if (stray)
    source.reportKey(
      stray,
      `"rate" and "next" cannot be mixed: a model is continuous or discrete. Give every state "${dynamics}" alone, or every state "${other}".`,
    );
  const initial = source.number(fields.get('initial')) ?? NaN;
  return withoutAbsent({
    name: entry.name,
    expression: scope.expression(fields.get(dynamics)),
    initial,
    variance: source.notNegative(fields.get('variance')) ?? NaN,
    ...readBounds(source, fields, 'initial', initial),
    unit: readLabel(source, fields.get('unit')),
  });
}

export function readOutput(
  source: ModelSource,
  scope: Scope,
  entry: Entry,
  inputs: string[],
  states: StateSpec[],
): OutputSpec {
  const { name } = entry;
  if (inputs.includes(name))
    source.reportKey(
      entry,
      `${quoted(name)} is already an input. A column is either given or measured, so remove one.`,
    );
  if (name.length > LONGEST_COLUMN_NAME)
    source.reportKey(entry, `This name has over ${LONGEST_COLUMN_NAME} characters. Shorten it.`);
  if (!isMap(entry.value)) return { name, expression: scope.expression(entry) };
  const fields = source.fields(entry, { value: 'x' }, ['unit', 'period']);
  const expression = scope.expression(fields.get('value'));
  const period = fields.get('period');
  const state = states.find((each) => each.name === expression.trim());
  if (period && (state?.min ?? state?.max) !== undefined)
    source.report(
      period,
      `${expression} is an angle, and would stick at a bound as it goes round. Remove its min and max.`,
    );
  return withoutAbsent({
    name,
    expression,
    unit: readLabel(source, fields.get('unit')),
    period: source.positive(period),
  });
}

export function readLabel(source: ModelSource, entry: Entry | undefined): string | undefined {
  return entry && !isBlank(entry) ? source.string(entry) : undefined;
}

function readBounds(
  source: ModelSource,
  fields: Fields,
  key: string,
  value: number,
): { min?: number; max?: number } {
  const [min, max] = [source.number(fields.get('min')), source.number(fields.get('max'))];
  const [lower, upper] = [min ?? -Infinity, max ?? Infinity];
  const [start, top] = [fields.get(key), fields.get('max')];
  if (top && upper <= lower)
    source.report(top, `max is not above min, which is ${min}. Raise it, or swap the two.`);
  else if (start && (value < lower || value > upper)) {
    const bound = value < lower ? `below min, which is ${min}` : `above max, which is ${max}`;
    source.report(start, `${key} is ${bound}. Change one of them.`);
  }
  return { min, max };
}

function withoutAbsent<Spec extends object>(spec: Spec): Spec {
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined)) as Spec;
}
