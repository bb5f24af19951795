import { InputError } from '../../../../src-shared/api/errors.ts';
import { didYouMean } from '../../expressions/nearest-name.ts';
import { isName } from '../../expressions/tokenize.ts';
import { formulaNames, type Formula } from './read-formula.ts';

const MOST_PARAMETERS = 30;

/** The inputs that the formula uses, in the order of their first use. Its other names are parameters. */
export function formulaInputs(formula: Formula, inputNames: string[]): { variable: string; input: number }[] {
  const names = formulaNames(formula.text);
  const inputs = inputsByName(formula, inputNames);
  const used = names.flatMap((variable) => {
    const input = inputs.get(variable);
    return input === undefined ? [] : [{ variable, input }];
  });
  const parameters = names.filter((name) => !inputs.has(name));

  for (const { name } of formula.guesses) {
    if (parameters.includes(name)) continue;
    const cause = inputs.has(name) ? 'is an input' : 'is not in the formula';
    throw new InputError(
      `"${name}" has a guess, but ${cause}. ${didYouMean(name, parameters) ?? 'Remove the guess.'}`,
    );
  }
  // In a * A + b the input is there too, and a guess shows that a parameter is meant: neither is a slip.
  const unused = [...inputs.keys()].filter((name) => !names.includes(name));
  for (const parameter of parameters) {
    const meant = unused.find((name) => name.toLowerCase() === parameter.toLowerCase());
    if (meant !== undefined && !formula.guesses.some(({ name }) => name === parameter))
      throw new InputError(
        `The formula has "${parameter}", but the input is "${meant}". Correct it, or give it a guess if it is a parameter.`,
      );
  }
  if (used.length === 0)
    throw new InputError(
      'The formula uses none of the inputs. Write an input by its name, or give the input a short name to write.',
    );
  if (parameters.length === 0)
    throw new InputError('The formula has no parameter to fit. Add one, as in a * (...) + b.');
  if (parameters.length > MOST_PARAMETERS)
    throw new InputError(`The formula has ${parameters.length} parameters. Use ${MOST_PARAMETERS} at most.`);
  return used;
}

function inputsByName({ aliases }: Formula, inputNames: string[]): Map<string, number> {
  const aliased = new Map<string, number>();
  for (const { name, input } of aliases) {
    const index = inputNames.indexOf(input);
    if (!isName(name))
      throw new InputError(`"${name}" cannot stand in a formula. Use a letter, then letters, digits or _.`);
    if (index < 0) {
      const remedy = didYouMean(input, inputNames) ?? 'Add it to the inputs.';
      throw new InputError(`"${name}" stands for "${input}", which is not an input. ${remedy}`);
    }
    if ((aliased.get(name) ?? index) !== index)
      throw new InputError(`"${name}" stands for two inputs. Give each a name of its own.`);
    aliased.set(name, index);
  }
  return new Map([...inputNames.map((name, index) => [name, index] as const), ...aliased]);
}
