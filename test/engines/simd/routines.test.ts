import { expect, test } from 'vitest';
import { withDistanceFrom } from '../../../src-main/engines/loops/shapes/plane.ts';
import { Workspace } from '../../../src-main/engines/simd/workspace.ts';

test.each([
  [0, 1],
  [3, 2],
  [4, -1],
  [11, -3],
])('sliding dot products of length %i, %i apart, are the plain sums', (length, hop) => {
  const signal = Array.from({ length: 40 }, (_, k) => (k * k) % 17);
  const weights = Array.from({ length }, (_, i) => i - 4);
  const [start, count] = [20, 5];
  Workspace.use(1000, (workspace) => {
    const [a, b, products] = [weights, signal, Array(count + 1).fill(99)].map((values) =>
      workspace.copyOf(values),
    );
    workspace.routines.slidingDots(
      products.byteOffset,
      count,
      a.byteOffset,
      length,
      b.byteOffset + 8 * start,
      hop,
    );
    const plain = (j) =>
      weights.reduce((total, weight, i) => total + weight * signal[start + j * hop + i], 0);
    expect([...products]).toEqual([0, 1, 2, 3, 4].map(plain).concat(99));
  });
});

test('a point is as far from an outline as from its nearest edge or corner', () => {
  const square = [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
    [0, 0],
  ];
  // Inside, beside an edge, and off a corner.
  const points = { x: Float64Array.of(1, 4, -3), y: Float64Array.of(1, 1, 6) };
  expect(withDistanceFrom(points, (distanceTo) => distanceTo(square))).toBeCloseTo(
    Math.sqrt((1 + 4 + 25) / 3),
    12,
  );
});
