import { expect, test } from 'vitest';
import { fitInterval, fitLogistic } from '../../scripts/training/regression.ts';
import { estimate, evaluate, logistic } from '../../src-main/engines/loops/learned/linear-model.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';

const rowsOf = (targetAt) => {
  const random = createRandom(1);
  return Array.from({ length: 4000 }, () => 4 * random.uniform() - 2).map((x) => [
    { x },
    targetAt(x, random),
  ]);
};

test('logistic regression recovers the odds that made the data', () => {
  const model = fitLogistic(
    rowsOf((x, random) => (random.uniform() < logistic(1.5 * x - 0.5) ? 1 : 0)),
    ['x'],
  );
  expect([0, 1].map((x) => evaluate(model, { x }))).toEqual([
    expect.closeTo(-0.5, 0.7),
    expect.closeTo(1, 0.7),
  ]);
});

test('an interval is the 5 and 95 % points of the scatter, and widens with it', () => {
  const model = fitInterval(
    rowsOf((x, random) => x + Math.exp(x / 2) * random.normal()),
    ['x'],
  );
  for (const x of [-1, 1]) {
    const reach = 1.645 * Math.exp(x / 2);
    expect(estimate(model, { x })).toEqual(
      [x - reach, x, x + reach].map((value) => expect.closeTo(value, 0.4)),
    );
  }
});
