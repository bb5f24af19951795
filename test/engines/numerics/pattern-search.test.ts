import { expect, test } from 'vitest';
import { patternSearch } from '../../../src-main/engines/numerics/pattern-search.ts';

test('finds the bottom of a bowl to its finest step, and tries no point twice', () => {
  const tried = [];
  const bowl = ([x, y, fixed]) => {
    tried.push([x, y, fixed].join());
    return (x - 3.125) ** 2 + 2 * (y + 1.75) ** 2;
  };
  expect(patternSearch(bowl, [0, 0, 5], [1, 1, 0], 3)).toEqual({ point: [3.125, -1.75, 5], cost: 0 });
  expect(new Set(tried).size).toBe(tried.length);
});
