import { expect, it } from 'vitest';
import { addExpression } from '../../../src-main/engines/expressions/add-expression.ts';
import { compileKernel } from '../../../src-main/engines/expressions/compile.ts';
import { differentiate } from '../../../src-main/engines/expressions/differentiate.ts';
import { ExpressionGraph } from '../../../src-main/engines/expressions/graph.ts';
import { parseExpression } from '../../../src-main/engines/expressions/parse.ts';
import { createRandom, type Random } from '../../../src-main/engines/numerics/random.ts';
import { compiled } from './evaluate.ts';

const FORMS: [string, (a: number, b: number, c: number) => number][] = [
  ['A + B', (a, b) => a + b],
  ['A - B', (a, b) => a - b],
  ['A * B', (a, b) => a * b],
  ['A / (3 + sin(B))', (a, b) => a / (3 + Math.sin(b))],
  ['-A', (a) => -a],
  ['A^2', (a) => a * a],
  ['A^3', (a) => a * a * a],
  ['(1 + abs(A))^cos(B)', (a, b) => (1 + Math.abs(a)) ** Math.cos(b)],
  ['exp(-A^2)', (a) => Math.exp(-a * a)],
  ['log(2 + tanh(A))', (a) => Math.log(2 + Math.tanh(a))],
  ['sqrt(1 + A^2)', (a) => Math.hypot(1, a)],
  ['min(A, B)', (a, b) => Math.min(a, b)],
  ['max(A, B)', (a, b) => Math.max(a, b)],
  ['if(A > 0.123, B, C)', (a, b, c) => (a > 0.123 ? b : c)],
];

/** An expression as text, and as a function that owes nothing to the engine. */
function randomExpression(random: Random, depth: number): [string, (x: number, y: number) => number] {
  const pick = <T>(list: T[]) => list[Math.floor(random.uniform() * list.length)];
  if (depth === 0 || random.uniform() < 0.1) {
    const leaf = pick(['x', 'y', 'x', 'y', '0', '1', '-1', '0.5', '2']);
    return [leaf, (x, y) => (leaf === 'x' ? x : leaf === 'y' ? y : Number(leaf))];
  }
  const [form, value] = pick(FORMS);
  const [a, b, c] = [0, 1, 2].map(() => randomExpression(random, depth - 1));
  const text = form.replace(/[ABC]/g, (letter) => `(${[a, b, c]['ABC'.indexOf(letter)][0]})`);
  return [text, (x, y) => value(a[1](x, y), b[1](x, y), c[1](x, y))];
}

it('agrees with direct evaluation and central differences on random expressions', () => {
  const random = createRandom(1);
  const h = 1e-6;
  for (let trial = 0; trial < 1000; trial++) {
    const [text, f] = randomExpression(random, 4);
    const [x, y] = [0, 1].map(() => 3 * random.uniform() - 1.5);
    const expected = [f(x, y), (f(x + h, y) - f(x - h, y)) / (2 * h), (f(x, y + h) - f(x, y - h)) / (2 * h)];
    const errors = compiled(text)
      .at(x, y)
      .map((value, i) => Math.abs(value - expected[i]) / (1 + Math.abs(expected[i])));
    expect(Math.max(...errors), text).toBeLessThan(1e-6);
  }
});

it.each([
  ['x^2 + y^3', [-3, -2], [1, -6, 12]],
  ['x^y', [0, 2], [0, 0, 0]],
  ['x^1.5 + y^0', [0, 0], [1, 0, 0]],
  ['0^x', [2, 0], [0, 0, 0]],
  ['if(x > 0, sqrt(x) * log(y), y)', [-1, -1], [-1, 0, 1]],
  ['y * sqrt(max(x, 0))', [-1, 2], [0, 0, 0]],
  ['y * sqrt(max(x, 0))', [0, 2], [0, 0, 0]],
  ['sqrt(x^2 + y^2)', [0, 0], [0, 0, 0]],
  ['1 / (1 + exp(-x))', [-1000, 0], [0, 0, 0]],
  ['exp(-(x / y)^2)', [1000, 1], [0, 0, 0]],
])('gives no NaN for %s at %j', (text, point, expected) => {
  expect(compiled(text).at(...point)).toEqual(expected);
});

it('shares equal parts, and folds what is constant', () => {
  const graph = new ExpressionGraph();
  const scope = new Map(['x', 'y'].map((name, i) => [name, graph.variable(0, i)]));
  const add = (text: string) => addExpression(graph, parseExpression(text), scope);
  expect(add('exp(x * y + 0) * 1')).toBe(add('exp(y * x)'));
  expect(add('2 * (3 * x^(3 - 2))')).toBe(add('x * 6'));
  expect(differentiate(graph, [add('3 * x^2 + sin(y)')], add('x'))).toEqual([add('6 * x')]);
});

it('stays small when each named expression uses the last one twice, and compiles thousands of nodes', () => {
  const graph = new ExpressionGraph();
  const x = graph.variable(0, 0);
  const scope = new Map([
    ['last', x],
    ['gain', graph.variable(1, 2)],
  ]);
  const step = parseExpression('last + gain * exp(-(last - 1)^2)');
  let [value, slope] = [0.3, 1];
  let root = x;
  for (let i = 0; i < 1000; i++) {
    scope.set('last', (root = addExpression(graph, step, scope)));
    const bump = 0.001 * Math.exp(-((value - 1) ** 2));
    [value, slope] = [value + bump, slope * (1 - 2 * (value - 1) * bump)];
  }
  const roots = [root, ...differentiate(graph, [root], x), x];
  expect(graph.needed(roots).length).toBeLessThan(13_000);
  const out = new Float64Array(3);
  compileKernel(graph, roots, 2)(Float64Array.of(0.3), Float64Array.of(0, 0, 0.001), out);
  expect([...out]).toEqual([expect.closeTo(value, 12), expect.closeTo(slope, 12), 0.3]);
});
