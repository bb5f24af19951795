import { expect, it } from 'vitest';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import type { Model } from '../../../src-main/engines/models/model.ts';
import { simulate } from '../../../src-main/engines/models/simulate.ts';
import { MODEL_TEMPLATES } from '../../../src-main/engines/models/templates.ts';
import { exampleText, modelOf, worstError } from './small-models.ts';

const run = (model: Model, seconds: number[], inputs: number[] = [], noise = false, seed = 1) =>
  simulate(
    model,
    { times: Float64Array.from(seconds, (s) => s * 1000), inputs: Float64Array.from(inputs) },
    { noise, seed },
  );
const spaced = (count: number, seconds: number) => Array.from({ length: count }, (_, i) => i * seconds);

it.each(MODEL_TEMPLATES)('runs the template $id to its end', ({ id, inputs, steps }) => {
  const model = compileModel(readModel(exampleText(id)));
  expect(inputs.map(({ name }) => name)).toEqual(model.spec.inputs);
  const seconds = spaced(steps + 1, model.stepMs / 1000);
  const held = seconds.flatMap(() => inputs.map(({ value }) => value));
  for (const seed of [0, 1, 2, 3, 4])
    expect(run(model, seconds, held, seed > 0, seed)).toMatchObject({ rows: steps + 1, problem: null });
});

it('holds each input until the next row, and keeps to the bounds', () => {
  const model = modelOf([['x', 'u', 1]], { more: 'inputs: [u]', bounds: 'min: 0' });
  expect(
    worstError(run(model, [10, 10.5, 14, 20, 21], [2, 1, -5, 3, 99]).states, [1, 2, 5.5, 0, 3], 1),
  ).toBeLessThan(1e-14);
});

it('counts the steps of a discrete model from the first row', () => {
  const model = modelOf([['x', 'x + 1', 0]], { key: 'next' });
  expect([...run(model, [5, 5.4, 5.98, 6.3, 10.01]).outputs]).toEqual([0, 0, 1, 1, 5]);
});

it.each([0.25, 4])('adds noise in proportion to an interval of %s steps', (interval) => {
  const walk = () => run(modelOf([['x', '0', 0]]), spaced(5001, interval), [], true);
  const { states, outputs } = walk();
  const meanSquare = (values: Float64Array) => Math.hypot(...values) ** 2 / values.length;
  expect(meanSquare(states.slice(1).map((x, i) => x - states[i])) / (0.01 * interval)).toBeCloseTo(1, 1);
  expect(meanSquare(outputs.map((y, i) => y - states[i])) / 0.25).toBeCloseTo(1, 1);
  expect(walk().outputs).toEqual(outputs);
});

it('says when and in which state it blew up', () => {
  const { rows, problem } = run(
    modelOf([
      ['calm', '-calm', 1],
      ['heat', 'heat^2', 0.4],
    ]),
    spaced(6, 1),
  );
  expect(rows).toBe(3);
  expect(problem).toMatch(/after 3 s, at row 4: the state heat ran away/);
});
