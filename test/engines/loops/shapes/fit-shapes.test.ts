import { expect, test } from 'vitest';
import { fitEllipse } from '../../../../src-main/engines/loops/shapes/fit-ellipse.ts';
import { fitShapes } from '../../../../src-main/engines/loops/shapes/fit-shapes.ts';
import { createRandom } from '../../../../src-main/engines/numerics/random.ts';
import { series } from '../../support/records.ts';

test('two sines make an ellipse that is 2 A sin(phase) wide', () => {
  const x = series(200, (k) => 50 + 3 * Math.sin(k / 5));
  const [best] = fitShapes({ x, y: series(200, (k) => 7 * Math.sin(k / 5 - 0.6) - 20) });
  expect(best.shape).toBe('ellipse');
  expect(best.width).toBeCloseTo(6 * Math.sin(0.6), 6);
  expect(best.rmse).toBeLessThan(0.002);
  expect(best.outline.x.at(-1)).toBe(best.outline.x[0]);
});

test('a trapezoid is as wide as the mean of its level edges', () => {
  const around = (corners) =>
    series(200, (k) => {
      const edge = Math.floor(k / 50);
      return corners[edge] + ((k % 50) / 50) * (corners[(edge + 1) % 4] - corners[edge]);
    });
  const [best] = fitShapes({ x: around([40, 45, 47, 44]), y: around([1, 1, 3, 3]) });
  expect(best.shape).toBe('trapezoid');
  expect(best.width).toBeCloseTo(4, 1);
  expect(best.rmse).toBeLessThan(0.01);
});

test.each([0, 0.1])('a line with noise of %f is a line', (noise) => {
  const random = createRandom(1);
  const x = series(400, (k) => Math.sin(k / 5));
  const [{ shape, outline }] = fitShapes({ x, y: x.map((value) => 2 * value + noise * random.normal()) });
  expect(shape).toBe('line');
  expect((outline.y[1] - outline.y[0]) / (outline.x[1] - outline.x[0])).toBeCloseTo(2, 1);
});

test('no ellipse goes through a line, and nothing through a point', () => {
  expect(fitEllipse({ x: series(50, (k) => k), y: series(50, (k) => 2 * k) })).toBeNull();
  expect(fitShapes({ x: series(50, () => 1), y: series(50, () => 2) })).toEqual([]);
});
