import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { checkModel, readModel } from '../../../src-main/engines/models/file/read-model.ts';

const TANK = `timeUnit: min
step: 0.5
parameters: { area: 2, drag: 1e-3 }
inputs: [FT-1, FIC101.PV]
let:
  outflow: drag * level
  net: FIC101_PV - outflow
states:
  level:
    rate: net / area
    initial: 1
    variance: 0.1
    min: 0
  heat: { rate: -heat, initial: 0, variance: 1 }
outputs:
  level: { value: level, unit: m }
  TI1.PV: heat
processNoise: [0.1, 0]
measurementNoise: [1, 2]
`;

it('reads a model, with or without a byte order mark and CRLF', () => {
  const spec = readModel(TANK);
  expect(spec.parameters).toEqual([
    { name: 'area', value: 2 },
    { name: 'drag', value: 0.001 },
  ]);
  expect(spec.outputs).toEqual([
    { name: 'level', expression: 'level', unit: 'm' },
    { name: 'TI1.PV', expression: 'heat' },
  ]);
  expect(spec.measurementNoise).toEqual([
    {
      weight: 1,
      mean: [0, 0],
      covariance: [
        [1, 0],
        [0, 2],
      ],
    },
  ]);
  expect(readModel(`\uFEFF${TANK.replaceAll('\n', '\r\n')}`)).toEqual(spec);
});

// The § marks where the mistake must be shown.
it.each([
  ['net / area', 'net / §aera', 'Did you mean "area"?'],
  ['net / area', '"net / §aera"', 'Did you mean "area"?'],
  ['net / area', '"net\\t/\n      §aera"', 'Did you mean "area"?'],
  ['net / area', '>- # a note\n      net /\n      §aera', 'Did you mean "area"?'],
  ['net / area', 'net / §(area', 'never closed'],
  ['net / area', 'net /§', 'A value is missing'],
  ['net / area', 'net / 1§,5', 'Write 1.5'],
  ['net / area', '§constructor', 'is not defined'],
  ['net / area', '§*area', 'alias'],
  ['FIC101_PV -', '2 * §FIC101.PV -', 'as FIC101_PV'],
  ['FIC101_PV -', '§FT-1 -', 'as FT_1'],
  ['drag * level', 'drag * §net', 'used before it is defined'],
  ['rate: -heat', 'rate: max(heat, §0, 1)', 'YAML splits an unquoted expression at a comma'],
  ['area: 2', 'area: 2,§5', 'Write 2.5'],
  ['area: 2,', 'area: 2, §area: 3,', 'appears twice'],
  ['area: 2,', 'area: 2, §k 1: 3,', 'cannot be used in equations'],
  ['area: 2,', 'area: 2, §k:3,', 'space after the colon'],
  ['  outflow:', '  §area: 1\n  outflow:', 'already a parameter'],
  ['TI1.PV', '§FT-1', 'already an input'],
  ['rate: -heat', '§next: heat', 'cannot be mixed'],
  ['variance: 0.1', '§varaince: 0.1', 'Did you mean "variance"?'],
  ['heat: { rate: -heat, initial: 0,', '§heat: { rate: -heat,', 'heat has no "initial"'],
  ['initial: 1', 'initial: §1,5', 'Write 1.5'],
  ['initial: 1', 'initial: §1 m', 'is not a number'],
  ['initial: 1', '§initial:', 'initial is empty'],
  ['initial: 1', 'initial: §-1', 'below min'],
  ['min: 0', 'min: 0\n    max: §-1', 'not above min'],
  ['    variance: 0.1', '§\tvariance: 0.1', 'tab'],
  ['    initial: 1', '      §initial: 1', 'indentation is uneven'],
  ['net / area', '§"net / area', 'Close it with "'],
  ['net / area', '§- net / area', 'remove the space'],
  ['[0.1, 0]', '§[0.1, 0', 'Close it with ]'],
  ['parameters:', '§params:', 'Unknown key "params"'],
  ['timeUnit: min', 'timeUnit: §hours', 'one of s, min, h, d'],
  ['step: 0.5', 'step: §0', 'above 0'],
  ['step: 0.5', 'step: §1e-9', 'from 1 ms'],
  ['step: 0.5', 'future: 1\nversion: §2', 'Update Sightglass'],
  ['[FT-1, FIC101.PV]', '§FT-1, FIC101.PV', 'square brackets'],
  ['[0.1, 0]', '§[0,1, 0]', 'has 3 values, but the model has 2 states'],
  ['[0.1, 0]', '[0.1, §-1]', 'The variance of heat cannot be negative'],
  ['[0.1, 0]', '[[1, 0], §[0]]', 'Row 2 has 1 value'],
  ['[0.1, 0]', '[[1, 0.2], [§0.1, 1]]', 'symmetric'],
  ['[0.1, 0]', '[[1, 2], [§2, 1]]', 'not positive semi-definite'],
  ['[1, 2]', '[1, §0]', 'The variance of TI1.PV must be above 0'],
  ['measurementNoise: [1, 2]', '§measurementNoise: [[1, 1], [1, 1]]', 'not positive definite'],
  ['[1, 2]', '{ §mixture: [{ weight: 0.5, covariance: [1, 1] }] }', 'add up to 0.5'],
])('replacing %j by %j is one mistake, shown in its place', (good, bad, message) => {
  const marked = TANK.replace(good, bad);
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  const place = { line: before.length, column: before[before.length - 1].length + 1 };
  const text = marked.replace('§', '');
  for (const variant of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`])
    expect(checkModel(variant)).toMatchObject({
      spec: null,
      problems: [{ ...place, message: expect.stringContaining(message) }],
    });
});

it('refuses three correlations that cannot hold together, but not a singular process noise', () => {
  const withNoise = (r: number) =>
    TANK.replace('outputs:', '  z: { rate: 0, initial: 0, variance: 0 }\noutputs:').replace(
      '[0.1, 0]',
      `[[1, 1, 1], [1, 1, ${r}], [1, ${r}, 1]]`,
    );
  expect(checkModel(withNoise(1)).problems).toEqual([]);
  expect(() => readModel(withNoise(0.5), 'tank.yaml')).toThrow(
    'tank.yaml, line 19, column 1: processNoise is not positive semi-definite',
  );
});

it.each([
  ['', 'not a model'],
  ['time,flow\n0,1\n', 'not a model'],
  [`a: ${'['.repeat(50_000)}`, 'nested'],
  ['#'.repeat(1_000_001), 'too long'],
  [`${TANK}---\n${TANK}`, 'second document'],
  [
    TANK.replace('states:', `states:${Array.from({ length: 99 }, (_, i) => `\n  x${i}: 1`).join('')}`),
    'Keep to 100',
  ],
])('refuses a file that is no model, or too large: case %#', (text, message) => {
  expect(() => readModel(text)).toThrow(message);
});

it('answers any slip of the keyboard with mistakes, or with a model that compiles', () => {
  const slip = fc.tuple(
    fc.nat(TANK.length),
    fc.nat(12),
    fc.constantFrom('', '\n', '? ', '- ', ': ', '!!map ', ...'{}[],:"\'&*!|>#%\t -0'),
  );
  fc.assert(
    fc.property(fc.array(slip, { minLength: 1, maxLength: 2 }), (slips) => {
      const text = slips.reduce(
        (old, [at, cut, typed]) => old.slice(0, at) + typed + old.slice(at + cut),
        TANK,
      );
      const { spec, problems } = checkModel(text);
      if (spec) expect(compileModel(spec).processNoise.covariance).toHaveLength(spec.states.length ** 2);
      else expect(problems[0].line).toBeLessThanOrEqual(text.split('\n').length);
    }),
    { seed: 1, numRuns: 500 },
  );
});
