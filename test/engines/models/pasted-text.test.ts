import { expect, it } from 'vitest';
import { checkModel, readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { updateModelText } from '../../../src-main/engines/models/file/update-model-text.ts';
import { StudySource } from '../../../src-main/engines/reservoir/file/study-source.ts';

const PLAIN = `name: Tank
timeUnit: s
step: 1
inputs:
  - feed
let:
  net: feed - 2 * x
states:
  x: { rate: "min(net, 1 - x)", initial: -5, variance: 1e-3 }
outputs:
  y:
    value: x
processNoise: [0.01]
measurementNoise: [0.1]
`;
const FENCE = '```';
const fenced = `Here is the model:\n\n${FENCE}yaml\n${PLAIN}${FENCE}\nNote: run it.\n${FENCE}sh\nsightglass estimate\n${FENCE}`;

it.each([
  ['a chat', fenced],
  ['a chat, with one fence', `${PLAIN}${FENCE}`],
  ['a web page', PLAIN.replaceAll(' ', '\u00A0').replace('step', '\u200Bstep')],
  ['a quoted mail', PLAIN.replace(/^/gm, '> ').replaceAll('\n', '\r\n')],
  [
    'a word processor',
    PLAIN.replace(/"(.*)"/, '“$1”')
      .replaceAll('-', '–')
      .replace('*', '×')
      .replaceAll('\n', '\u2028'),
  ],
])('reads, and can tune, a model from %s', (_, pasted) => {
  const spaced = (spec) => JSON.stringify(spec).replaceAll('\u00A0', ' ');
  expect(spaced(readModel(pasted))).toBe(spaced(readModel(PLAIN)));
  const tuned = updateModelText(pasted, { states: [{ name: 'x', initial: 7 }] });
  expect(readModel(tuned).states[0]).toMatchObject({ initial: 7, variance: 0.001 });
});

it('keeps the lines of mistakes, a key after the fence, and the characters of a name', () => {
  expect(checkModel(fenced.replace('step: 1', 'step: one')).problems).toMatchObject([{ line: 6 }]);
  expect(readModel(`${fenced}\nintegrator: stiff`).integrator).toBe('stiff');
  expect(readModel(PLAIN.replace('y:', 'Level\u00A0– top:')).outputs[0].name).toBe('Level\u00A0– top');
});

it('reads a pasted study', () => {
  const { value } = new StudySource(`${FENCE}\nwells:\n\u00A0\u00A0rate:\u00A0−5\n${FENCE}`, 'study');
  expect(Number(value.wells.rate)).toBe(-5);
});
