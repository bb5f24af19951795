import { expect, test } from 'vitest';
import {
  decimate,
  detrend,
  highPass,
  linearFilter,
  movingMedian,
  removeDrift,
  transposedHighPass,
} from '../../../src-main/engines/numerics/filters.ts';
import { dot } from '../../../src-main/engines/numerics/statistics.ts';
import { series } from '../support/records.ts';

test('detrending a line leaves nothing', () => {
  for (const value of detrend(series(50, (k) => 7 - 0.3 * k))) expect(value).toBeCloseTo(0, 10);
});

test('decimation averages whole blocks', () => {
  expect([...decimate(Float64Array.of(1, 3, 5, 7, 9), 2)]).toEqual([2, 6]);
});

test('removing drift keeps a cycle of the same period whole', () => {
  const wave = (k) => Math.sin((2 * Math.PI * k) / 21);
  const steady = removeDrift(
    series(200, (k) => wave(k) + 0.1 * k),
    21,
  );
  for (let k = 10; k < 190; k++) expect(steady[k]).toBeCloseTo(wave(k), 10);
});

test('a moving median drops a spike and keeps a step', () => {
  expect([...movingMedian(Float64Array.of(0, 0, 9, 0, 0, 1, 1, 1), 1)]).toEqual([0, 0, 0, 0, 0, 1, 1, 1]);
});

test('a linear filter has its impulse response', () => {
  expect([...linearFilter(Float64Array.of(1, 0, 0, 0), [0, 2], [1, -0.5])]).toEqual([0, 2, 1, 0.5]);
});

test.each([0, 3, Infinity])(
  'transposed weights give what a high-pass of %s samples would',
  (timeConstant) => {
    const [signal, weights] = [1, 2].map((power) =>
      Float64Array.from({ length: 50 }, (_, k) => Math.sin(k ** power)),
    );
    expect(dot(transposedHighPass(weights, timeConstant), signal)).toBeCloseTo(
      dot(weights, highPass(signal, timeConstant)),
      12,
    );
  },
);
