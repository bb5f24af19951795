import { InputError } from '../../../src-shared/api/errors.ts';
import type { SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { Kernel } from '../../../src-shared/sensors/sensor-file.ts';
import type { InputSuggestion, Recipe } from '../../../src-shared/sensors/training.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { readNumber } from '../../components/read-number.ts';
import {
  biasForm,
  limitsForm,
  readBias,
  readLimits,
  readMinutes,
  toMinutes,
  type BiasForm,
  type LimitsForm,
} from '../settings-form.ts';

export type Sign = NonNullable<Recipe['signs']>[number]['sign'];

/** A recipe as its form holds it, with numbers as they were typed. */
export interface Draft extends Pick<
  Recipe,
  'target' | 'inputs' | 'method' | 'dynamic' | 'log' | 'range' | 'excluded'
> {
  runsWhen: string;
  maxLagMinutes: string;
  /** By input. One that is unticked keeps its sign, in case it is ticked again. */
  signs: Map<string, Sign>;
  clamp: LimitsForm;
  labDelayMinutes: string;
  bias: BiasForm;
  svr: { kernel: Kernel['type'] | ''; cost: string; epsilon: string; gamma: string };
  /** `names` gives an input its name in the formula. */
  formula: { text: string; names: Map<string, string>; guesses: string };
}

export function draftOf(recipe?: Recipe): Draft {
  const { svr, formula } = recipe ?? {};
  return {
    target: recipe?.target ?? '',
    inputs: [...(recipe?.inputs ?? [])],
    method: recipe?.method ?? 'auto',
    dynamic: recipe?.dynamic ?? false,
    log: recipe?.log ?? false,
    range: recipe?.range,
    excluded: recipe?.excluded ?? [],
    runsWhen: recipe?.runsWhen ?? '',
    maxLagMinutes: recipe?.maxLagMs === undefined ? '' : toMinutes(recipe.maxLagMs),
    signs: new Map(recipe?.signs?.map(({ input, sign }) => [input, sign])),
    clamp: limitsForm(recipe?.clamp),
    labDelayMinutes: toMinutes(recipe?.labDelayMs ?? 0),
    bias: biasForm(recipe?.bias ?? { mode: 'auto' }),
    svr: {
      kernel: svr?.kernel ?? '',
      cost: String(svr?.cost ?? ''),
      epsilon: String(svr?.epsilon ?? ''),
      gamma: String(svr?.gamma ?? ''),
    },
    formula: {
      text: formula?.text ?? '',
      names: new Map(formula?.aliases.map(({ input, name }) => [input, name])),
      guesses: formula?.guesses.map(({ name, value }) => `${name} = ${value}`).join('; ') ?? '',
    },
  };
}

/** A fixed range keeps its start, and runs on to the sensor's newest data. */
export function withNewerData(
  recipe: Recipe,
  { latest, lastLab }: Pick<SensorSummary, 'latest' | 'lastLab'>,
): Recipe {
  if (!recipe.range) return recipe;
  const { from, to } = recipe.range;
  return { ...recipe, range: { from, to: Math.max(to, latest?.time ?? to, lastLab?.time ?? to) } };
}

export const usesSvr = ({ method }: Draft): boolean => ['auto', 'svr', 'narx'].includes(method);
export const usesFormula = ({ method }: Draft): boolean => method === 'auto' || method === 'formula';
/** Only model selection may or may not use the target's past: each other method settles it. */
export const isDynamic = ({ method, dynamic }: Draft): boolean =>
  method === 'auto' ? dynamic : method === 'arx' || method === 'narx';

function readSetting(text: string, name: string, mayBeZero = false): number | undefined {
  if (!text.trim()) return undefined;
  const value = readNumber(text, name);
  if (value > 0 || (value === 0 && mayBeZero)) return value;
  throw new InputError(
    `${name} must be ${mayBeZero ? '0 or more' : 'above 0'}. Leave it empty to have it searched for.`,
  );
}

function readSvr({ kernel, cost, epsilon, gamma }: Draft['svr']): Recipe['svr'] {
  return {
    kernel: kernel || undefined,
    cost: readSetting(cost, 'The cost'),
    epsilon: readSetting(epsilon, 'Epsilon', true),
    gamma: readSetting(gamma, 'Gamma'),
  };
}

function readGuesses(text: string): { name: string; value: number }[] {
  // A comma before a name parts two guesses; one before a digit is a decimal mark.
  const parts = text.split(/;|,(?=\s*[\p{L}_])/u).filter((part) => part.trim());
  return parts.map((part) => {
    const [, name, value] = /^\s*([^\s=]+)\s*=(.*)$/.exec(part) ?? [];
    if (!name)
      throw new InputError(`“${part.trim()}” is not a guess. Write them like this: a = 10; alpha = 0.5`);
    return { name, value: readNumber(value, `The guess for ${name}`) };
  });
}

function readFormula({ formula: { text, names, guesses }, inputs, method }: Draft): Recipe['formula'] {
  if (!text.trim()) {
    if (method === 'formula') throw new InputError('Write the formula, or choose another method.');
    return undefined;
  }
  const aliases = inputs
    .map((input) => ({ name: names.get(input)?.trim() ?? '', input }))
    .filter(({ name }) => name);
  const twice = aliases.find(({ name }, index) => aliases.findIndex((other) => other.name === name) < index);
  if (twice) throw new InputError(`Two inputs are named ${twice.name} in the formula. Rename one.`);
  return { text, aliases, guesses: readGuesses(guesses) };
}

/** Throws an `InputError` that names the field to mend. */
export function readDraft(draft: Draft): Recipe {
  const { target, inputs, method, log, range, excluded } = draft;
  if (!target) throw new InputError('Choose the target: the tag that holds the lab values.');
  if (inputs.length === 0) throw new InputError('Tick at least one input.');
  const signs = [...draft.signs]
    .filter(([input]) => inputs.includes(input))
    .map(([input, sign]) => ({ input, sign }));
  const clamp = readLimits(draft.clamp, 'clamp');
  return {
    target,
    inputs,
    method,
    dynamic: isDynamic(draft),
    log,
    range,
    excluded,
    runsWhen: draft.runsWhen || undefined,
    maxLagMs: draft.maxLagMinutes.trim() ? readMinutes(draft.maxLagMinutes, 'The longest lag') : undefined,
    signs: signs.length > 0 ? signs : undefined,
    clamp: clamp.low === null && clamp.high === null ? undefined : clamp,
    labDelayMs: readMinutes(draft.labDelayMinutes.trim() || '0', 'The lab delay'),
    bias: readBias(draft.bias),
    svr: usesSvr(draft) ? readSvr(draft.svr) : {},
    formula: usesFormula(draft) ? readFormula(draft) : undefined,
  };
}

/** In order of time, with those that overlap joined. */
export function withPeriod(periods: TimeRange[], added: TimeRange): TimeRange[] {
  const { joined = [], apart = [] } = Object.groupBy(periods, ({ from, to }) =>
    from <= added.to && to >= added.from ? 'joined' : 'apart',
  );
  const from = Math.min(added.from, ...joined.map((period) => period.from));
  const to = Math.max(added.to, ...joined.map((period) => period.to));
  return [...apart, { from, to }].sort((a, b) => a.from - b.from);
}

export const advisedInputs = (suggestions: InputSuggestion[]): string[] =>
  suggestions.filter(({ isAdvised }) => isAdvised).map(({ tag }) => tag);
