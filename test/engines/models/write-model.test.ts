import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { updateModelText } from '../../../src-main/engines/models/file/update-model-text.ts';
import { writeModel } from '../../../src-main/engines/models/file/write-model.ts';
import { MODEL_TEMPLATES } from '../../../src-main/engines/models/templates.ts';
import { exampleText } from './small-models.ts';

const plain = (covariance: number[][]) => [{ weight: 1, mean: covariance.map(() => 0), covariance }];
const FULL = plain([
  [1 / 3, 1e-7],
  [1e-7, 2],
]);
const MIXED = [0.25, 0.75].map((weight) => ({ ...FULL[0], weight, mean: [weight, -1] }));

it.each(MODEL_TEMPLATES)('writes $id so that it reads back', ({ id }) => {
  const spec = readModel(exampleText(id));
  expect(readModel(writeModel(spec))).toEqual(spec);
});

it('writes any title, unit or column name as text', () => {
  const base = readModel(exampleText('nile'));
  const words = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constantFrom('__proto__', 'null', '1e3', 'a: b\n# c', '<<', '---'),
  );
  fc.assert(
    fc.property(
      words.filter((text) => text.trim() !== ''),
      (text) => {
        const spec = {
          ...base,
          name: text,
          inputs: [`${text}!`],
          outputs: [{ name: text, expression: 'max(level,\n0)', unit: text }],
        };
        expect(readModel(writeModel(spec))).toEqual(spec);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

const NOTED = `# A tank
timeUnit: s
step: 1
parameters:
  a: 1 # bare
  b: { value: 2.0e+0, min: 0 }
  c:
    value: 3 # block
    min: 0
states:
  x: { rate: -a * x, initial: 1, variance: 1 }
  y: { rate: b - c * y, initial: 1, variance: 1 }
outputs: { x: x, y: y }
processNoise: # per step
- 1 # of x
- 2 # of y
# The meters
measurementNoise: [1,   2] # guessed
`;

it('changes numbers and nothing else', () => {
  const changes = {
    parameters: [
      { name: 'a', value: 5, sd: 0.1 },
      { name: 'b', value: 2, sd: 0.2 },
      { name: 'c', value: 7, sd: 0.3 },
    ],
    states: [{ name: 'x', initial: -4, variance: 9 }],
    measurementNoise: plain([
      [3, 0],
      [0, 4],
    ]),
  };
  const expected = NOTED.replace('a: 1', 'a: { value: 5, sd: 0.1 }')
    .replace('2.0e+0', '2.0e+0, sd: 0.2')
    .replace('3 # block', '7 # block\n    sd: 0.3')
    .replace('initial: 1, variance: 1', 'initial: -4, variance: 9')
    .replace('[1,   2]', '[3,   4]');
  const fromWindows = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  expect(updateModelText(NOTED, changes)).toBe(expected);
  expect(updateModelText(fromWindows(NOTED), changes)).toBe(fromWindows(expected));
});

it.each([NOTED, JSON.stringify(parse(NOTED))])(
  'keeps every comment as the noise changes shape: case %#',
  (original) => {
    let text = original;
    for (const noise of [
      FULL,
      MIXED,
      FULL,
      plain([
        [1, 0],
        [0, 1],
      ]),
    ]) {
      const changes = { processNoise: noise, measurementNoise: noise };
      text = updateModelText(text, changes);
      expect(readModel(text)).toEqual({ ...readModel(original), ...changes });
      expect(text.match(/#.*/g)).toEqual(original.match(/#.*/g));
    }
  },
);

it('refuses a change that would spoil the model', () => {
  expect(() => updateModelText(NOTED, { parameters: [{ name: 'b', value: -1 }] })).toThrow('below min');
  expect(() => updateModelText(NOTED, { states: [{ name: 'z', initial: 1 }] })).toThrow('no "z"');
});
