import { expect, test } from 'vitest';
import { stictionProbability } from '../../../../src-main/engines/loops/causes/stiction-probability.ts';

const doubtful = {
  modelAdvantage: 0.9,
  shapeAdvantage: 0,
  unexplained: 0.35,
  bandShare: 0.2,
  reversals: 3.5,
};

test.each([
  ['modelAdvantage', 0.1],
  ['shapeAdvantage', 0.1],
  ['unexplained', -0.1],
  ['bandShare', 0.1],
  ['reversals', 1],
])('never falls as %s speaks more for stiction', (name, step) => {
  const along = [-2, -1, 0, 1, 2, 5].map((i) =>
    stictionProbability({ ...doubtful, [name]: doubtful[name] + i * step }),
  );
  expect(along).toEqual(along.toSorted((a, b) => a - b));
  expect(along[3]).toBeGreaterThan(along[2]);
});
