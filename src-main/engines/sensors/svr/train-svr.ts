import type { Kernel, SvrModel } from '../../../../src-shared/sensors/sensor-file.ts';
import { ActiveSet, type Dual } from './active-set.ts';
import { KernelCache } from './kernel-cache.ts';
import { KernelPoints } from './kernel.ts';

export interface SvrSettings {
  kernel: Kernel;
  cost: number;
  epsilon: number;
  /** How far from optimal the fit may stop, in the target's unit. 0.001 by default, as in LIBSVM. */
  tolerance?: number;
  /** After this many steps, the best fit so far is returned. */
  mostIterations?: number;
}

const STEPS_BETWEEN_CHECKS = 100;
const WORTH_SHRINKING = 0.8;

/** Epsilon-SVR on row-major `rows`, which are used unscaled. `onProgress` may throw to cancel. */
export function trainSvr(
  rows: Float64Array,
  targets: Float64Array,
  settings: SvrSettings,
  onProgress?: (fraction: number) => void,
): SvrModel {
  const { kernel, cost, epsilon, tolerance = 1e-3, mostIterations = 1e7 } = settings;
  const count = targets.length;
  const points = new KernelPoints(kernel, rows, count);
  const dual: Dual = {
    cost,
    epsilon,
    coefficients: new Float64Array(count),
    residuals: targets.slice(),
    diagonal: points.diagonal().map(Math.fround),
  };
  const cache = new KernelCache(points);
  const everyRow = Int32Array.from({ length: count }, (_, i) => i);
  let active = new ActiveSet(dual, everyRow);
  const firstGap = active.gap;
  let iterations = 0;
  let fraction = 0;
  while (active.gap > tolerance && iterations < mostIterations) {
    const shelved: { rows: Int32Array; coefficients: Float64Array }[] = [];
    const goal = Math.max(tolerance, active.gap / 100);
    for (;;) {
      const kept = active.contenders(0);
      if (kept.length < WORTH_SHRINKING * active.rows.length) {
        active.unpack();
        const keep = new Set(kept);
        const before = active.rows;
        shelved.push({
          rows: before.filter((_, k) => !keep.has(k)),
          coefficients: dual.coefficients.slice(),
        });
        cache.narrow(kept);
        active = new ActiveSet(
          dual,
          kept.map((k) => before[k]),
        );
      }
      const until = Math.min(iterations + STEPS_BETWEEN_CHECKS, mostIterations);
      for (; iterations < until && active.gap > goal; iterations++) active.step(cache);
      if (!(active.gap > goal) || iterations >= mostIterations) break;
      fraction = Math.max(fraction, Math.log(firstGap / active.gap) / Math.log(firstGap / tolerance));
      onProgress?.(fraction);
    }
    active.unpack();
    for (const shelf of shelved) {
      const changes = dual.coefficients.map((value, i) => value - shelf.coefficients[i]);
      cache.subtract(changes, shelf.rows, dual.residuals, () => {});
    }
    if (shelved.length > 0) cache.focus(everyRow);
    active = new ActiveSet(dual, everyRow);
  }
  onProgress?.(1);
  const support = everyRow.filter((i) => dual.coefficients[i] !== 0);
  return {
    kernel,
    vectors: Array.from(points.subset(support).values),
    coefficients: Array.from(support, (i) => dual.coefficients[i]),
    intercept: count === 0 ? 0 : (active.bestGain + active.leastLoss) / 2,
  };
}
