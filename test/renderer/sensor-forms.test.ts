import { expect, it } from 'vitest';
import { readNumber } from '../../src-renderer/components/read-number.ts';
import { draftOf, readDraft, withNewerData, withPeriod } from '../../src-renderer/sensors/build/draft.ts';
import { toMinutes } from '../../src-renderer/sensors/settings-form.ts';
import { recipe } from '../../src-shared/sensors/training.ts';

it.each([
  ['2,5', 2.5],
  [' -0.5 ', -0.5],
  [',5', 0.5],
  ['0,125', 0.125],
  ['1,2000', 1.2],
  ['1,2e-3', 0.0012],
])('reads %s', (text, value) => expect(readNumber(text, 'It')).toBe(value));

it('asks what "1,200" means, and starts no field with such a number', () => {
  expect(() => readNumber('-1,200', 'The limit')).toThrow('Is “-1,200” -1200 or -1.2?');
  expect(toMinutes(86_400_000)).toBe('1440');
});

it.each(['', '1,234.5', '1 2', '0x10', '1e999', '3 %'])('refuses "%s"', (text) => {
  expect(() => readNumber(text, 'The limit')).toThrow('The limit must be a number');
});

const full = recipe.parse({
  target: 'MI',
  inputs: ['__proto__', 'Speed'],
  dynamic: true,
  log: true,
  range: { from: 0, to: 9 },
  excluded: [{ from: 1, to: 2 }],
  runsWhen: '{Speed} > 1',
  maxLagMs: 0,
  signs: [{ input: '__proto__', sign: '-' }],
  clamp: { low: 0, high: null },
  labDelayMs: 100_001,
  bias: { mode: 'schedule', everyMs: 20_000 },
  svr: { kernel: 'linear', cost: 1e-7, epsilon: 0 },
  formula: {
    text: 'a*P',
    aliases: [{ name: 'P', input: '__proto__' }],
    guesses: [{ name: 'a', value: -1.5 }],
  },
});

it('gives back the recipe that filled the form', () => {
  expect(readDraft(draftOf(full))).toEqual(full);
});

it('retrains from the start of a fixed range up to the newest data', () => {
  const sensor = { latest: null, lastLab: { time: 50, value: 1 } };
  expect(withNewerData(full, sensor)).toEqual({ ...full, range: { from: 0, to: 50 } });
  expect(withNewerData(full, { latest: null, lastLab: null })).toEqual(full);
  expect(withNewerData({ ...full, range: undefined }, sensor).range).toBeUndefined();
});

it('tells the comma between guesses from a decimal comma', () => {
  const draft = draftOf(full);
  draft.formula.guesses = 'a=1,5, b = 2;c=3';
  expect(readDraft(draft).formula?.guesses.map(({ value }) => value)).toEqual([1.5, 2, 3]);
});

it('ignores the fields that the method hides', () => {
  const draft = { ...draftOf(full), method: 'pls' as const };
  draft.svr.cost = draft.formula.guesses = 'nonsense';
  expect(readDraft(draft)).toMatchObject({ formula: undefined, dynamic: false });
});

it('drops the sign of an input that is unticked', () => {
  expect(readDraft({ ...draftOf(full), inputs: ['Speed'] }).signs).toBeUndefined();
});

it('joins bad periods that overlap', () => {
  const periods = [0, 10, 20].map((from) => ({ from, to: from + 5 }));
  expect(withPeriod(periods, { from: 3, to: 11 })).toEqual([{ from: 0, to: 15 }, periods[2]]);
});
