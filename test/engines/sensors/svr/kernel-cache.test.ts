import { expect, it } from 'vitest';
import { regressionData } from '../../../../bench/sensors/regression-data.ts';
import { KernelCache } from '../../../../src-main/engines/sensors/svr/kernel-cache.ts';
import { KernelPoints } from '../../../../src-main/engines/sensors/svr/kernel.ts';
import { Workspace } from '../../../../src-main/engines/simd/workspace.ts';
import type { Kernel } from '../../../../src-shared/sensors/sensor-file.ts';

/** Neither fills the SIMD routines' passes evenly. */
const [COUNT, INPUTS] = [401, 7];
const { rows } = regressionData(COUNT, INPUTS, 1);
const rowOf = (i: number) => rows.subarray(i * INPUTS, (i + 1) * INPUTS);
const pointsWith = (type: Kernel['type'], gamma: number) =>
  new KernelPoints({ type, gamma, offset: 1, degree: 3 }, rows, COUNT);

function withSmallCache(points: KernelPoints, work: (cache: KernelCache) => void) {
  Workspace.use(KernelCache.bytesFor(points), (workspace) =>
    work(new KernelCache(points, workspace, 5 * COUNT)),
  );
}

it('serves true rows from a cache that is too small, before and after it narrows', () => {
  withSmallCache(pointsWith('rbf', 0.2), (cache) => {
    const expectRows = (active: Int32Array) => {
      for (const position of [3, 9, 0, 3, 12, 6, 15, 18, 9, 1, 4, 2, 5, 3]) {
        const own = rowOf(active[position]);
        const row = cache.row(position);
        cache.row(position + 1);
        const errors = Array.from(active, (other, k) => {
          const distance = Math.hypot(...rowOf(other).map((value, d) => value - own[d]));
          return Math.abs(row[k] - Math.exp(-0.2 * distance ** 2));
        });
        expect(Math.max(...errors)).toBeLessThan(1e-7);
      }
    };
    const all = new Int32Array(COUNT).map((_, i) => i);
    expectRows(all);
    const kept = all.filter((i) => i % 3 !== 1 || i === 1 || i === 4);
    expect(kept.length % 2).toBe(1);
    cache.narrow(kept);
    expectRows(kept);
  });
});

it.each([
  ['rbf', 0.2],
  ['rbf', 3],
  ['linear', 1],
  ['polynomial', 0.1],
  ['sigmoid', 0.1],
] as const)('trains on the values that prediction uses, to the last bit: %s, gamma %d', (type, gamma) => {
  const points = pointsWith(type, gamma);
  withSmallCache(points, (cache) => {
    for (const i of [0, 17, COUNT - 1])
      expect(cache.row(i).slice(0, COUNT)).toEqual(Float32Array.from(points.against(rows, i * INPUTS)));
  });
});
