import type { ParameterNoiseSpec } from '../../../../src-shared/estimators/model.ts';
import { didYouMean } from '../../expressions/nearest-name.ts';
import { quoted } from '../../yaml/wording.ts';
import type { Entry, ModelSource } from './model-source.ts';
import { readCovariance, sized } from './read-noise.ts';

export const MOST_UNCERTAIN_PARAMETERS = 50;
const DRAWS = { least: 10, most: 10_000 };

export function readParameterNoise(
  source: ModelSource,
  entry: Entry,
  known: { parameters: string[]; states: string[] },
): ParameterNoiseSpec {
  const fields = source.fields(entry, { parameters: '[k]', covariance: '[0.01]' }, ['stateErrors', 'draws']);
  const [list, covariance, errors, draws] = ['parameters', 'covariance', 'stateErrors', 'draws'].map((key) =>
    fields.get(key),
  );
  const parameters = list ? readNames(source, list, known.parameters) : [];
  const spec: ParameterNoiseSpec = {
    parameters,
    covariance:
      covariance && parameters.length > 0
        ? readCovariance(source, covariance, { noun: 'uncertain parameter', names: parameters })
        : [],
  };
  if (errors)
    spec.stateErrors = sized(source, errors, { noun: 'state', names: known.states }).map(
      (cell) => source.notNegative(cell) ?? NaN,
    );
  if (draws) {
    spec.draws = source.number(draws) ?? DRAWS.least;
    if (errors) source.reportKey(draws, '"draws" and "stateErrors" belong to different methods. Remove one.');
    else if (!Number.isInteger(spec.draws) || spec.draws < DRAWS.least || spec.draws > DRAWS.most)
      source.report(draws, `draws must be a whole number from ${DRAWS.least} to ${DRAWS.most}. Try 500.`);
  }
  return spec;
}

function readNames(source: ModelSource, list: Entry, known: string[]): string[] {
  const items = source.items(list);
  if (items.length === 0 || items.length > MOST_UNCERTAIN_PARAMETERS)
    return (
      source.reportKey(
        list,
        `This lists ${items.length} parameters. Give it 1 to ${MOST_UNCERTAIN_PARAMETERS}.`,
      ) ?? []
    );
  const names: string[] = [];
  for (const item of items) {
    const name = source.string(item, "a parameter's name");
    if (name === undefined) return [];
    if (names.includes(name)) source.report(item, `${quoted(name)} appears twice. Remove one.`);
    else if (!known.includes(name)) {
      const remedy = didYouMean(name, known) ?? 'Add it to the model\'s "parameters".';
      source.report(item, `The model has no parameter ${quoted(name)}. ${remedy}`);
    }
    names.push(name);
  }
  return names;
}
