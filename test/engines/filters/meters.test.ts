import { expect, it } from 'vitest';
import { LAYOUTS, meterTrial, NUISANCES, outcomeOf } from '../../../bench/filters/meter-naming.ts';
import { MeterCheck } from '../../../src-main/engines/filters/diagnostics/meters/meter-check.ts';
import { parityRelations } from '../../../src-main/engines/filters/diagnostics/meters/parity-relations.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { modelFrom } from './support.ts';

const modelWith = (values, more = {}) =>
  modelFrom({
    ...{ timeUnit: 's', step: 1, processNoise: [1, 1], measurementNoise: values.map(() => 1) },
    states: { a: { next: 'a', initial: 0, variance: 1 }, b: { next: 'b', initial: 0, variance: 1 } },
    outputs: Object.fromEntries(values.map((value, i) => [`m${i}`, { value, ...more }])),
  });

/** `read` gives a row's readings from a draw of noise. */
function checked(model, rows, read) {
  const [check, { normal }] = [new MeterCheck(model), createRandom(5)];
  for (let row = 0; row < rows; row++)
    check.add(1000 * row, new Float64Array(), Float64Array.from(read(row, normal)), new Float64Array(2));
  return check;
}

it('finds the outputs that check each other by their form, not by chance at the start', () => {
  expect(parityRelations(modelWith(['a', 'b', 'exp(a)', 'a + a * b']))).toEqual([
    [0, 2],
    [0, 1, 3],
    [1, 2, 3],
  ]);
  expect(parityRelations(modelWith(['a', 'b']))).toEqual([]);
});

it.each(Object.entries(LAYOUTS))('names the faulty meter, and no sound one: %s', (layout, meters) => {
  expect(outcomeOf(meterTrial(meters, 'step', 1))).toBe(layout === 'two' ? 'among' : 'right');
  const frozen = meterTrial(meters, 'freeze', 2);
  expect(frozen.verdict.meters).toEqual({ fault: 'frozen', suspects: [frozen.faulty] });
  for (const nuisance of NUISANCES) expect(meterTrial(meters, nuisance, 3).verdict.meters).toBeUndefined();
});

it('names all three of a, b and their sum, since any could be wrong', () => {
  const check = checked(modelWith(['a', 'b', 'a + b']), 100, (_, noise) => [9 + noise(), noise(), noise()]);
  expect(check.now().verdict.meters).toEqual({ fault: 'disagree', suspects: ['m0', 'm1', 'm2'] });
});

it('keeps a fault that has passed for a record, and not for the present', () => {
  const read = (row, noise) => [noise(), noise() - (row > 100 && row < 400 ? 8 : 0), noise()];
  const check = checked(modelWith(['a', 'a', 'a']), 600, read);
  expect(check.now().verdict).toBeNull();
  expect(check.overall().verdict.headline).toBe('m1 has drifted: it reads lower than m0 and m2 imply.');
});

it.each([
  ['two vanes either side of north', { period: 360 }, (_, noise) => [359.6 + noise(), 0.1 + noise()]],
  ['a meter cut off at 0', {}, (row, noise) => (row < 100 ? [9 + noise(), 9 + noise()] : [0, noise()])],
  [
    'a lab result that is carried forward',
    {},
    (row, noise) => [row / 5 + noise(), 10 * Math.floor(row / 50)],
  ],
  [
    'a ramp that is read in turn',
    {},
    (row, noise) => (row % 2 ? [9 * row + noise(), NaN] : [NaN, 9 * row + noise()]),
  ],
])('finds no fault in %s', (_, more, read) => {
  expect(checked(modelWith(['a', 'a'], more), 800, read).overall().verdict).toBeNull();
});
