import { expect, it } from 'vitest';
import { RandomStream } from '../../../src-main/engines/numerics/random-stream.ts';
import { simulateFields } from '../../../src-main/engines/reservoir/prior/gaussian-simulation.ts';

const spherical = (h) => (h < 1 ? 1.5 * h - 0.5 * h ** 3 : 1);
const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const simulate = (field, counts, count, known = new Map()) =>
  simulateFields({ median: 100, variance: 2, angle: 0, ...field }, counts, known, {
    count,
    stream: new RandomStream(1),
  });

function variogram(fields, [ni, nj, nk], [di, dj, dk]) {
  const halves = [];
  for (let k = 0; k + dk < nk; k++) {
    for (let j = Math.max(0, -dj); j + Math.max(0, dj) < nj; j++) {
      for (let i = 0; i + di < ni; i++) {
        const cell = i + ni * (j + nj * k);
        halves.push(
          average(fields.map((field) => (field[cell] - field[cell + di + ni * (dj + nj * dk)]) ** 2 / 2)),
        );
      }
    }
  }
  return average(halves);
}

it('has the spherical variogram along each axis', () => {
  const counts = [30, 14, 6];
  const fields = simulate({ range: [20, 8, 3] }, counts, 200);
  expect(average(fields.map(average))).toBeCloseTo(Math.log(100), 1);
  for (const [offset, distance] of [
    [[1, 0, 0], 1 / 20],
    [[10, 0, 0], 1 / 2],
    [[25, 0, 0], 1],
    [[0, 4, 0], 1 / 2],
    [[0, 0, 1], 1 / 3],
  ])
    expect(Math.abs(variogram(fields, counts, offset) / (2 * spherical(distance)) - 1)).toBeLessThan(0.08);
});

it('turns its long range by the angle', () => {
  const counts = [24, 24, 1];
  const fields = simulate({ range: [20, 4, 1], angle: 45 }, counts, 200);
  expect(variogram(fields, counts, [3, 3, 0]) / 2).toBeCloseTo(spherical(Math.hypot(3, 3) / 20), 1);
  expect(variogram(fields, counts, [3, -3, 0]) / 2).toBeCloseTo(1, 1);
});

it("honours a core, and has simple kriging's mean and variance beside it", () => {
  const fields = simulate({ range: [10, 1, 1] }, [30, 1, 1], 8000, new Map([[11, Math.log(100) + 3]]));
  expect(new Set(fields.map((field) => field[11])).size).toBe(1);
  const offsets = fields.map((field) => field[14] - Math.log(100));
  const correlation = 1 - spherical(0.3);
  expect(average(offsets)).toBeCloseTo(3 * correlation, 1);
  expect(
    average(offsets.map((value) => (value - 3 * correlation) ** 2)) / (2 * (1 - correlation ** 2)),
  ).toBeCloseTo(1, 1);
});
