import { expect, it } from 'vitest';
import { ExpressionError } from '../../../src-main/engines/expressions/expression-error.ts';
import { compiled } from './evaluate.ts';

it.each([
  ['2^x^y', 512],
  ['-x^2', -9],
  ['y^-x', 0.125],
  ['(-2)^y', 4],
  ['x - y - 1', 0],
  ['12 / x / y', 2],
  ['1 + x * -y', -5],
  ['1e-3 * 1.0E+3 + .5 + 2.', 3.5],
  ['x > y + 1', 0],
  ['(x >= 3) + (x <= y) + (x == 3) + (x != y) + (y < x)', 4],
  ['min(x, y, 5) + max(0,x)', 5],
  ['if(x < y, 1, if(y, 2, 3))', 2],
  ['sqrt(abs(-8 * y)) +\n log(exp(x))', 7],
])('%s is %d where x is 3 and y is 2', (text, value) => {
  expect(compiled(text).at(3, 2)[0]).toBe(value);
});

it.each([
  [' ', 0, 'empty'],
  ['x ** 2', 2, 'Write ^'],
  ['2x', 1, 'write 2 * x'],
  ['x(1 + y)', 0, 'write x * (...)'],
  ['1,5 * x', 1, 'Write 1.5'],
  ['exp(0,5 * x)', 5, 'Write 0.5'],
  ['2 * (x + (y)', 4, 'never closed'],
  ['x + y)', 5, 'closes nothing'],
  ['x + ', 3, 'missing after "+"'],
  ['x * / y', 4, 'missing before "/"'],
  ['1 + max(x)', 4, '2 or more arguments, not 1'],
  ['if(x, y)', 0, 'if(condition, then, otherwise)'],
  ['exp()', 0, '1 argument, not 0'],
  ['sqrt x', 5, 'Write sqrt(x)'],
  ['sqtr(x)', 0, 'Did you mean "sqrt"?'],
  ['ln(x)', 0, 'Write log(x)'],
  ['1 + mumax', 4, 'Did you mean "muMax"?'],
  ['1 + z', 4, 'one of x, y, muMax'],
  ['0 < x < 1', 6, 'cannot be chained'],
  ['y = x', 2, 'Compare with =='],
  ['x − y', 2, 'plain -'],
  ['1e999', 0, 'too large'],
  ['constructor(x)', 0, 'no function'],
  ['__proto__', 0, 'not defined'],
  ['x.constructor', 1, 'no meaning'],
  ['x + `${y}`', 4, 'no meaning'],
  ['('.repeat(5000), 101, 'nested'],
  ['-'.repeat(5000), 101, 'nested'],
  ['x+'.repeat(20_000), 20_000, 'Shorten'],
])('places and explains mistake %#', (text, offset, remedy) => {
  const read = () => compiled(text, ['x', 'y', 'muMax']);
  expect(read).toThrow(ExpressionError);
  expect(read).toThrow(expect.objectContaining({ offset, message: expect.stringContaining(remedy) }));
});

it('takes any name as a name, and lets none into the code', () => {
  const names = ['__proto__', 'constructor', 'globalThis', 'Math', 'out', 'a0', 'kept', 'NaN', 'return', 'µ'];
  const plain = names.map((_, i) => `x${i}`);
  const { kernel, at } = compiled(names.join(' + '), names);
  expect(at(...names.keys())[0]).toBe(45);
  expect(String(kernel)).toBe(String(compiled(plain.join(' + '), plain).kernel));
});

it('copes with the longest sum that fits', () => {
  expect(compiled(Array(9999).fill('x').join('+')).at(2, 0)).toEqual([19_998, 9999, 0]);
});
