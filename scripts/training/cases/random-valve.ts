import { clamp } from '../../../src-main/engines/numerics/statistics.ts';
import { slip } from '../../../src-main/engines/loops/valve/valve-models.ts';
import { StickyValve, type Stiction } from '../../../src-main/engines/loops/simulation/sticky-valve.ts';
import type { Draw } from './draw.ts';

/**
 * A real valve seldom sticks twice by the same amount. Some stick again after every slip, some stick more one way
 * than the other, and some creep to their new place.
 */
export function drawValve(
  { band, slipJump }: Stiction,
  restingOp: number,
  draw: Draw,
): (op: number) => number {
  const isUneven = slipJump > 0 && draw.chance(0.35);
  const scatter =
    slipJump === 0
      ? draw.spread(0.005, 0.08)
      : isUneven
        ? draw.between(0.12, 0.35)
        : draw.spread(0.005, 0.12);
  const jumpScatter = isUneven ? draw.between(0, 0.5) : 0;
  const skew = draw.chance(0.3) ? draw.between(-0.3, 0.3) : 0;
  const sticksAfterEachSlip = slipJump > 0 && draw.chance(0.5);
  const creep = Math.exp(-1 / (draw.chance(0.25) ? draw.spread(1, 10) : 0));
  const random = draw.fork();
  const current = { band, slipJump };
  const sliding = new StickyValve(current, restingOp);
  let [target, position, direction] = [restingOp, restingOp, 0];
  return (op) => {
    const next = sticksAfterEachSlip ? slip(current, target, op) : sliding.move(op);
    if (next !== target && (sticksAfterEachSlip || Math.sign(next - target) !== direction)) {
      direction = Math.sign(next - target);
      const factor = Math.exp(scatter * random.normal());
      const jumpFactor = Math.exp(jumpScatter * random.normal() + skew * direction);
      Object.assign(current, {
        band: band * factor,
        slipJump: Math.min(1.3 * band, slipJump * jumpFactor) * factor,
      });
    }
    target = next;
    return (position = target + creep * (position - target));
  };
}

/**
 * With a gain of 1 at rest. Most valves are equal percentage or quick opening. Some also lose their gain within the
 * swing of `size` percent that the loop makes: gradually, or at a kink.
 */
export function drawCharacteristic(
  restingOp: number,
  size: number,
  draw: Draw,
): (position: number) => number {
  const kind = draw.pick({ gentle: 5, curved: 2, flattening: 1.5, kinked: 1.5 });
  const bend = kind === 'curved' ? draw.between(-0.7, 0.7) / size : draw.between(-0.015, 0.04);
  const [reach, side, slopeBeyond] = [
    size * draw.spread(0.4, 3),
    draw.chance(0.5) ? 1 : -1,
    draw.between(0, 0.6),
  ];
  if (kind === 'flattening') return flattening(restingOp, 2 * reach);
  if (kind === 'kinked')
    return (position) =>
      position - side * (1 - slopeBeyond) * Math.max(0, side * (position - restingOp) - reach / 2);
  return (position) => Math.expm1(bend * (position - restingOp)) / bend;
}

/** Its gain falls to a fifth on both sides, which holds an unstable loop in a steady cycle. */
export const flattening =
  (restingOp: number, reach: number) =>
  (position: number): number =>
    0.2 * position + 0.8 * reach * Math.tanh((position - restingOp) / reach);

/** An actuator fills and vents at different rates, whatever the state of its valve. */
export function drawActuator(
  restingOp: number,
  longestLag: number,
  draw: Draw,
): (position: number) => number {
  const lags = [longestLag * draw.spread(0.3, 1), longestLag * draw.spread(0.02, 0.3)];
  const [opening, closing] = (draw.chance(0.5) ? lags : lags.reverse()).map((lag) => Math.exp(-1 / lag));
  let stem = restingOp;
  return (position) => (stem = position + (position > stem ? opening : closing) * (stem - position));
}

/** Friction that builds gradually after each reversal (Dahl, 1968), so that the band has rounded corners and no jump. */
export function drawGradualValve({ band }: Stiction, restingOp: number, draw: Draw): (op: number) => number {
  const sharpness = draw.spread(1, 5);
  let [lastOp, friction] = [restingOp, 0];
  return (op) => {
    const move = op - lastOp;
    const following = (0.5 + (Math.sign(move) * friction) / band) ** sharpness;
    friction = clamp(friction + (1 - following) * move, -band / 2, band / 2);
    lastOp = op;
    return op - friction;
  };
}
