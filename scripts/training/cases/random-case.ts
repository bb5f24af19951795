import type { Random } from '../../../src-main/engines/numerics/random.ts';
import { tryCyclingCase } from './cycling-case.ts';
import { drawFrom } from './draw.ts';
import { tryOperatedCase } from './operated-case.ts';
import type { TrueCause } from './random-scenario.ts';
import type { SimulatedCase } from './simulated-case.ts';

/** How often each cause is drawn, and the share of those loops that an operator or a master keeps moving. */
export const CAUSE_SHARES: Record<TrueCause, { weight: number; operated: number }> = {
  stiction: { weight: 37, operated: 0.45 },
  none: { weight: 30, operated: 0.7 },
  disturbance: { weight: 14, operated: 0 },
  tuning: { weight: 12, operated: 0 },
  deadband: { weight: 11, operated: 0.4 },
  saturation: { weight: 2, operated: 0 },
  quantisation: { weight: 1.5, operated: 0 },
  sensor: { weight: 0.5, operated: 0 },
};

/** One loop of a varied plant. The cause is drawn by `CAUSE_SHARES` unless it is given. */
export function drawCase(random: Random, given?: TrueCause): SimulatedCase {
  const draw = drawFrom(random.fork());
  const weights = Object.fromEntries(
    Object.entries(CAUSE_SHARES).map(([name, { weight }]) => [name, weight]),
  );
  const cause = given ?? (draw.pick(weights) as TrueCause);
  const [isOperated, mustKeepCycling] = [draw.chance(CAUSE_SHARES[cause].operated), draw.chance(0.7)];
  for (;;) {
    const found = isOperated ? tryOperatedCase(cause, draw) : tryCyclingCase(cause, mustKeepCycling, draw);
    if (found) return found;
  }
}
