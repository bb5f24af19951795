import { expect, it } from 'vitest';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { noiseOf } from '../../../src-main/engines/models/noise.ts';
import { advanced, exampleText, modelOf, worstError } from './small-models.ts';

it.each([
  ['fermenter-yields', ['invYield', 'alpha'], [0.1, 20]],
  ['penicillin', ['Yx'], [0.2]],
  ['williams-otto', ['E1'], []],
])('has Jacobians that agree with differences: %s', (id, track, inputs) => {
  const model = compileModel(readModel(exampleText(id)), track);
  const held = Float64Array.from(inputs);
  const at = advanced(model, 3, inputs);
  const functions = [
    {
      rows: at.length,
      plain: (x: Float64Array, y: Float64Array) => model.advance(x, held, 1, y),
      full: (y: Float64Array, slopes: Float64Array) => model.advanceWithJacobian(at, held, 1, y, slopes),
    },
    {
      rows: model.spec.outputs.length,
      plain: (x: Float64Array, y: Float64Array) => model.measure(x, held, y),
      full: (y: Float64Array, slopes: Float64Array) => model.measureWithJacobian(at, held, y, slopes),
    },
  ];
  for (const { rows, plain, full } of functions) {
    const [value, above, below] = [0, 0, 0].map(() => new Float64Array(rows));
    const slopes = new Float64Array(rows * at.length);
    full(value, slopes);
    at.forEach((x, j) => {
      plain(at.with(j, x * 1.0001), above);
      plain(at.with(j, x * 0.9999), below);
      const elasticities = value.map((y, i) => (slopes[i * at.length + j] * x) / y);
      const differences = value.map((y, i) => (above[i] - below[i]) / 0.0002 / y);
      expect(worstError(elasticities, differences, 1)).toBeLessThan(1e-4);
    });
  }
});

it('steps a discrete model', () => {
  const model = modelOf(
    [
      ['x', '1 - 1.5 * x^2 + y', 2],
      ['y', 'x * FIC101_PV', 3],
    ],
    { key: 'next', more: 'inputs: [FIC101.PV]' },
  );
  const [next, slopes] = [new Float64Array(2), new Float64Array(4)];
  model.advanceWithJacobian(model.initial, Float64Array.of(0.25), 1, next, slopes);
  expect([...next, ...slopes]).toEqual([-2, 0.5, -6, 1, 0.25, 0]);
});

it.each([
  ['if(u > 0, x, 2 * x) / u + exp(u)', true],
  ['x + (x > 0)', false],
  ['u / x', false],
  ['max(x, 0)', false],
])('knows whether %s is linear', (rate, isLinear) => {
  expect(modelOf([['x', rate, 1]], { more: 'inputs: [u]' }).isLinear).toBe(isLinear);
});

it('makes tracked parameters into states, with defaults for their spread', () => {
  const spec = readModel(exampleText('fermenter-yields'));
  const model = compileModel(spec, ['alpha', 'Pm']);
  expect(model.states.map(({ name }) => name)).toEqual(['X', 'S', 'P', 'alpha', 'Pm']);
  expect([...model.initial.slice(3), ...model.lower.slice(3)]).toEqual([1, 50, 0, -Infinity]);
  expect([18, 24].flatMap((i) => [model.initialCovariance[i], model.processNoise.covariance[i]])).toEqual([
    1, 1e-4, 25, 0.0025,
  ]);
  expect(model.measuredStates).toEqual([0, 2]);
  expect(model.stepMs).toBe(360_000);
  expect(() => compileModel(spec, ['alhpa'])).toThrow('no parameter "alhpa". Did you mean "alpha"?');
});

it('takes names that mean something to JavaScript or YAML as plain names', () => {
  const more = 'parameters: { constructor: 2, "null": 3, Math: 4, out0: 5 }\ninputs: ["\'); throw 1; //"]';
  const model = modelOf([['__proto__', '__proto__ * constructor + null * Math + out0', 1]], {
    key: 'next',
    more,
  });
  expect([...advanced(model, 1, [0])]).toEqual([19]);
});

it('gives a mixture the mean and covariance of the whole', () => {
  const { mean, covariance } = noiseOf([
    { weight: 0.25, mean: [3], covariance: [[1]] },
    { weight: 0.75, mean: [-5], covariance: [[5]] },
  ]);
  expect([...mean, ...covariance]).toEqual([-3, 16]);
});
