import { readFileSync } from 'node:fs';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import type { Model } from '../../../src-main/engines/models/model.ts';

export const exampleText = (id: string) =>
  readFileSync(new URL(`../../../examples/models/${id}.yaml`, import.meta.url), 'utf8');

/** Each state is given as its name, its expression and its initial value. */
export function modelOf(
  states: [string, string, number][],
  { key = 'rate', step = 1, more = '', bounds = '' } = {},
) {
  const lines = states.map(
    ([name, expression, initial]) =>
      `  ${name}: { ${key}: "${expression}", initial: ${initial}, variance: 0.01, ${bounds} }`,
  );
  return compileModel(
    readModel(`timeUnit: s
step: ${step}
states:
${lines.join('\n')}
outputs: { meter: ${states[0][0]} }
processNoise: [${states.map(() => 0.01)}]
measurementNoise: [0.25]
${more}`),
  );
}

export function advanced(model: Model, steps: number, inputs: number[] = [], from = model.initial) {
  const next = new Float64Array(from.length);
  model.advance(from, Float64Array.from(inputs), steps, next);
  return next;
}

export function advancedFully(
  model: Model,
  steps: number,
  inputs: number[] = [],
  perStep = model.processNoise.covariance,
) {
  const size = model.initial.length;
  const results = {
    next: new Float64Array(size),
    jacobian: new Float64Array(size * size),
    noise: new Float64Array(size * size),
  };
  model.advanceWithNoise(model.initial, Float64Array.from(inputs), steps, perStep, results);
  return results;
}

/** The largest difference, relative to the expected value or else to `floor`. */
export const worstError = (found: ArrayLike<number>, expected: ArrayLike<number>, floor = 0) =>
  Math.max(
    ...Array.from(expected, (value, i) => Math.abs(found[i] - value) / Math.max(Math.abs(value), floor)),
  );
