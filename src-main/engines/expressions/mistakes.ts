import { ExpressionError } from './expression-error.ts';
import { didYouMean } from './nearest-name.ts';
import { FUNCTIONS, type FunctionName, type Name } from './syntax.ts';
import type { Token } from './tokenize.ts';

const NAMES_LISTED = 12;
const OTHER_SPELLINGS = new Map([
  ['ln', 'log(x), which is the natural logarithm'],
  ['log10', 'log(x) / log(10)'],
  ['pow', 'x^y'],
  ['power', 'x^y'],
  ['tan', 'sin(x) / cos(x)'],
  ['sinh', '(exp(x) - exp(-x)) / 2'],
  ['cosh', '(exp(x) + exp(-x)) / 2'],
  ['sign', '(x > 0) - (x < 0)'],
]);

export function unknownName({ name, offset }: Name, known: string[]): ExpressionError {
  const isListed = known.length > 0 && known.length <= NAMES_LISTED;
  const remedy =
    didYouMean(name, known) ?? `Define it first${isListed ? `, or use one of ${known.join(', ')}` : ''}.`;
  return new ExpressionError(`"${name}" is not defined. ${remedy}`, offset);
}

export function unknownFunction({ text, offset }: Token): ExpressionError {
  const spelling = OTHER_SPELLINGS.get(text.toLowerCase());
  const remedy = spelling
    ? `Write ${spelling}.`
    : (didYouMean(text, FUNCTIONS) ??
      `To multiply, write ${text} * (...). The functions are ${FUNCTIONS.join(', ')}.`);
  return new ExpressionError(`There is no function "${text}". ${remedy}`, offset);
}

/** The mistake, if the token at `at` is a comma with digits hard against both of its sides. */
export function decimalComma(tokens: Token[], at: number): ExpressionError | undefined {
  const [whole, comma, fraction] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (comma.text !== ',' || whole?.kind !== 'number' || fraction.kind !== 'number') return undefined;
  if (whole.offset + whole.text.length + 1 !== fraction.offset) return undefined;
  return new ExpressionError(`Decimals take a point. Write ${whole.text}.${fraction.text}.`, comma.offset);
}

export function wrongCount(name: FunctionName, count: number, offset: number): ExpressionError | undefined {
  const mistake = (wanted: string, usage: string): ExpressionError =>
    new ExpressionError(`${name} takes ${wanted}, not ${count}. Write ${name}(${usage}).`, offset);
  if (name === 'if') return count === 3 ? undefined : mistake('3 arguments', 'condition, then, otherwise');
  if (name === 'min' || name === 'max')
    return count >= 2 ? undefined : mistake('2 or more arguments', 'a, b');
  return count === 1 ? undefined : mistake('1 argument', 'x');
}

/** The token at `at` stands where a value should. */
export function missingValue(tokens: Token[], at: number): ExpressionError {
  const { kind, text, offset } = tokens[at];
  if (tokens.length === 1)
    return new ExpressionError('The expression is empty. Write one, such as a * x + b.', 0);
  const place = kind === 'end' ? `after "${tokens[at - 1].text}"` : `before "${text}"`;
  const what = tokens.some((token) => token.kind === 'tag') ? 'tag' : 'name';
  return new ExpressionError(`A value is missing ${place}. Add a number or a ${what}.`, offset);
}

/** The token at `at` follows a whole value, but neither continues nor closes it. */
export function strayToken(tokens: Token[], at: number): ExpressionError {
  const { text, offset } = tokens[at];
  const before = tokens[at - 1].text;
  if (text === ')') return new ExpressionError('This ")" closes nothing. Remove it, or add a "(".', offset);
  if (text === ',')
    return (
      decimalComma(tokens, at) ??
      new ExpressionError('A comma belongs only between the arguments of a function. Remove it.', offset)
    );
  if (FUNCTIONS.some((name) => name === before))
    return new ExpressionError(`${before} needs brackets. Write ${before}(${text}).`, offset);
  return new ExpressionError(`An operator is missing. To multiply, write ${before} * ${text}.`, offset);
}
