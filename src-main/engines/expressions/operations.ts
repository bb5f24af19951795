import type { Operator } from './syntax.ts';

/**
 * What a node of the graph can do. Derivatives add `sign`, and `scale`: a product that is 0 whenever its first
 * factor is, even if the second is infinite. Bounds add `atLeast`: a `max` that keeps its first operand's slope at a tie.
 */
export type Operation = Exclude<Operator, '>' | '>='> | 'sign' | 'scale' | 'atLeast';

interface Meaning {
  value(a: number, b: number, c: number): number;
  /** The same in JavaScript. The operands are variables or bracketed numbers. */
  code(a: string, b: string, c: string): string;
}

const fromMath = (name: 'exp' | 'log' | 'sqrt' | 'abs' | 'sin' | 'cos' | 'tanh' | 'sign'): Meaning => ({
  value: Math[name],
  code: (a) => `Math.${name}(${a})`,
});

export const OPERATIONS: Record<Operation, Meaning> = {
  '+': { value: (a, b) => a + b, code: (a, b) => `${a} + ${b}` },
  '-': { value: (a, b) => a - b, code: (a, b) => `${a} - ${b}` },
  '*': { value: (a, b) => a * b, code: (a, b) => `${a} * ${b}` },
  '/': { value: (a, b) => a / b, code: (a, b) => `${a} / ${b}` },
  '^': { value: (a, b) => a ** b, code: (a, b) => `${a} ** ${b}` },
  '<': { value: (a, b) => Number(a < b), code: (a, b) => `${a} < ${b} ? 1 : 0` },
  '<=': { value: (a, b) => Number(a <= b), code: (a, b) => `${a} <= ${b} ? 1 : 0` },
  '==': { value: (a, b) => Number(a === b), code: (a, b) => `${a} === ${b} ? 1 : 0` },
  '!=': { value: (a, b) => Number(a !== b), code: (a, b) => `${a} !== ${b} ? 1 : 0` },
  negate: { value: (a) => -a, code: (a) => `-${a}` },
  scale: { value: (a, b) => (a === 0 ? 0 : a * b), code: (a, b) => `${a} === 0 ? 0 : ${a} * ${b}` },
  if: { value: (a, b, c) => (a !== 0 ? b : c), code: (a, b, c) => `${a} !== 0 ? ${b} : ${c}` },
  min: { value: (a, b) => Math.min(a, b), code: (a, b) => `Math.min(${a}, ${b})` },
  max: { value: (a, b) => Math.max(a, b), code: (a, b) => `Math.max(${a}, ${b})` },
  atLeast: { value: (a, b) => (a < b ? b : a), code: (a, b) => `${a} < ${b} ? ${b} : ${a}` },
  exp: fromMath('exp'),
  log: fromMath('log'),
  sqrt: fromMath('sqrt'),
  abs: fromMath('abs'),
  sin: fromMath('sin'),
  cos: fromMath('cos'),
  tanh: fromMath('tanh'),
  sign: fromMath('sign'),
};
