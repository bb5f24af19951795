import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankedValues } from '../../../src-main/engines/numerics/selection.ts';

const value = fc.oneof(fc.double(), fc.integer({ min: -2, max: 2 }), fc.constantFrom(NaN, Infinity));

test('any ranks, asked in any order, are those of a sorted copy', () => {
  const cases = fc.tuple(fc.array(value, { minLength: 1, maxLength: 400, size: 'max' }), fc.array(fc.nat()));
  fc.assert(
    fc.property(cases, ([values, picks]) => {
      const [valueAt, sorted] = [rankedValues(values), Float64Array.from(values).sort()];
      // Adding zero makes -0 and 0 alike.
      for (const rank of picks.map((pick) => pick % values.length))
        expect(valueAt(rank) + 0).toBe(sorted[rank] + 0);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['rising', (k) => k],
  ['falling', (k) => -k],
  ['rising and then falling', (k) => Math.min(k, 20_000 - k)],
  ['constant', () => 7],
])('the median of a long signal that is %s', (_, valueOf) => {
  const values = Float64Array.from({ length: 20_001 }, (_, k) => valueOf(k));
  expect(rankedValues(values)(10_000)).toBe(values.toSorted()[10_000]);
});
