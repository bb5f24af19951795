import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wideCsv } from '../support/app.ts';
import { readText } from '../support/reading.ts';
import { lines } from './tables.ts';

describe('numbers', () => {
  it.each([
    ['1 234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['12,34,567.5', 1234567.5],
    ['−1,5e-3', -0.0015],
    ['(2.5)', -2.5],
    ['2.5-', -2.5],
    ['12.5 %', 12.5],
    ['１８.２５', 18.25],
  ])('reads %s', (text, value) => expect(readText(lines('time;A', `0;${text}`)).values.A).toEqual([value]));

  it('reads a number with an exponent to the last bit', () => {
    const parts = fc.tuple(fc.nat(16), fc.constantFrom('e', 'E', 'e-', 'E+', 'E-0'), fc.nat(30));
    const texts = fc
      .sample(parts, { seed: 1, numRuns: 2000 })
      .map(([decimals, letter, power], i) => `${(99 * Math.sin(i)).toFixed(decimals)}${letter}${power}`);
    const { values } = readText(wideCsv(texts.length, { A: (t) => texts[t], B: (t) => `"${texts[t]}"` }));
    expect(values).toEqual({ A: texts.map(Number), B: texts.map(Number) });
  });

  it.each(['1e-', '1e5e5', '1e999'])('does not take %s for a number', (text) => {
    expect(readText(lines('time,A', '0,1.5', `1,${text}`, '2,2.5')).values.A).toEqual([1.5, null, 2.5]);
  });

  it('asks where a mark may group thousands', () => {
    const file = lines('time\tA', '0\t1,234');
    expect(() => readText(file)).toThrow(/--decimal point or --decimal comma/);
    expect(readText(file, { decimal: 'comma' }).values.A).toEqual([1.234]);
  });

  it('learns the mark late, after many whole numbers', () => {
    const file = wideCsv(30_000, { A: (t) => ({ 29_000: '1_234', 29_999: '0_5' })[t] ?? 7 })
      .replaceAll(',', '\t')
      .replaceAll('_', ',');
    expect(readText(file).values.A[29_000]).toBe(1.234);
  });

  it('gives up an assumed mark for one that a late number shows', () => {
    const file = wideCsv(30_000, { A: (t) => (t === 29_999 ? '"0,5"' : '1.250') });
    expect(readText(file).values.A[0]).toBe(1250);
  });

  it('lets each column have its own mark', () => {
    expect(readText(lines('time;A;B;C', '0;0,5;0,5;0.5', '1;1.250;1,5;1.250')).values).toMatchObject({
      A: [0.5, 1250],
      C: [0.5, 1.25],
    });
  });

  it('does not mix units in a column', () => {
    const { values, warnings } = readText(lines('time,A', '0,900 W', '1,1.2 kW'));
    expect([values.A, warnings]).toEqual([[900, null], [expect.stringContaining('1.2 kW')]]);
  });
});
