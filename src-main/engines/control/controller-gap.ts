import { quantiles } from '../numerics/statistics.ts';
import type { ClosedLoopData } from './closed-loop-data.ts';

const FEWEST_SAMPLES = 20;
const LEAST_SHARE_INSIDE = 0.1;
/** The share of samples at which OP moves, inside the gap and just outside it. Rounding of OP has no such edge. */
const MOVING = { inside: 0.04, outside: 0.5 };

/** The control error within which the controller leaves OP alone. `null` if it has no gap. */
export function findGap(error: Float64Array, { op, manual, bridged }: ClosedLoopData): number | null {
  const leastInside = Math.max(FEWEST_SAMPLES, LEAST_SHARE_INSIDE * op.length);
  let rests = 0;
  for (let k = 1; k < op.length; k++) if (op[k] === op[k - 1]) rests++;
  if (rests < leastInside) return null;
  const [moved, rested]: number[][] = [[], []];
  for (let k = 1; k < op.length; k++) {
    if (manual?.[k] || bridged?.[k] || bridged?.[k - 1] || op[k] <= 0 || op[k] >= 100) continue;
    (op[k] === op[k - 1] ? rested : moved).push(Math.max(Math.abs(error[k]), Math.abs(error[k - 1])));
  }
  if (moved.length < FEWEST_SAMPLES || rested.length < leastInside) return null;
  const [gap] = quantiles(moved, [0.03]);
  const countsBetween = (low: number, high: number): number[] =>
    [moved, rested].map((sizes) => sizes.filter((size) => size >= low * gap && size < high * gap).length);
  const [movedIn, restedIn] = countsBetween(0.3, 0.9);
  const [movedOut, restedOut] = countsBetween(1, 1.25);
  const hasEdge = movedIn < MOVING.inside * restedIn && movedOut > MOVING.outside * (movedOut + restedOut);
  return hasEdge && restedIn >= leastInside / 2 ? gap : null;
}
