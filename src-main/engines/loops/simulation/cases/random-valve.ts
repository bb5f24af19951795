import { StickyValve, type Stiction } from '../sticky-valve.ts';
import type { Draw } from './draw.ts';

/** A real valve seldom sticks twice by the same amount, and some stick again after every slip. */
export function drawValve(
  { band, slipJump }: Stiction,
  restingOp: number,
  draw: Draw,
): (op: number) => number {
  const scatter = slipJump === 0 ? 0.005 : draw.spread(0.002, 0.15);
  const sticksAfterEachSlip = slipJump > 0 && draw.chance(0.35);
  const random = draw.fork();
  const current = { band, slipJump };
  const stem = new StickyValve(current, restingOp);
  let [position, direction] = [restingOp, 0];

  // He, Wang, Pottmann and Qin (2007): static friction is (S + J) / 2, and sliding friction (S - J) / 2.
  const slip = (op: number): number =>
    Math.abs(op - position) > (current.band + current.slipJump) / 2
      ? op - (Math.sign(op - position) * (current.band - current.slipJump)) / 2
      : position;

  return (op) => {
    const next = sticksAfterEachSlip ? slip(op) : stem.move(op);
    if (next !== position && Math.sign(next - position) !== direction) {
      direction = Math.sign(next - position);
      const factor = Math.exp(scatter * random.normal());
      Object.assign(current, { band: band * factor, slipJump: slipJump * factor });
    }
    return (position = next);
  };
}

/** Equal percentage, or quick opening, with a gain of 1 at rest. */
export function drawCharacteristic(restingOp: number, draw: Draw): (position: number) => number {
  const bend = draw.between(-0.015, 0.04);
  return (position) => Math.expm1(bend * (position - restingOp)) / bend;
}
