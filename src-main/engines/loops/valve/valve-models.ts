import type { Stiction } from '../simulation/sticky-valve.ts';

/**
 * `sliding`: once free, the stem follows OP until that stops (Choudhury, Thornhill and Shah, 2005). `slipping`: it
 * sticks again after every slip (He, Wang, Pottmann and Qin, 2007). With no jump, both are backlash.
 */
export type ValveKind = 'sliding' | 'slipping';

export interface ValveModel extends Stiction {
  kind: ValveKind;
  start: ValveStart;
}

/** In He's model, static friction is (S + J) / 2 and sliding friction (S - J) / 2. */
export const slip = ({ band, slipJump }: Stiction, position: number, op: number): number =>
  Math.abs(op - position) > (band + slipJump) / 2
    ? op - (Math.sign(op - position) * (band - slipJump)) / 2
    : position;

/** Where the stem is at the first sample: where a period of OP leaves it, in the middle of its band, or at either end. */
export const VALVE_STARTS = ['cycling', 'centred', 'opening', 'closing'] as const;

export type ValveStart = (typeof VALVE_STARTS)[number];

/** The stem's mean position over each block of OP's samples. The period is in blocks. */
export function moveValve(
  valve: ValveModel,
  op: Float64Array,
  period: number,
  position: Float64Array,
): Float64Array {
  const { kind, start, band } = valve;
  const block = op.length / position.length;
  const before =
    start === 'cycling'
      ? op.subarray(0, Math.round(period * block))
      : new Float64Array(start === 'centred' ? [] : [op[0] + (start === 'opening' ? -2 : 2) * band, op[0]]);
  (kind === 'sliding' ? slideBlocks : slipBlocks)(valve, before, op, position);
  return position;
}

/** `StickyValve`, with its state in registers, since a diagnosis moves thousands of valves. */
function slideBlocks(valve: Stiction, before: Float64Array, op: Float64Array, position: Float64Array): void {
  const { band, slipJump } = valve;
  const block = (op.length / position.length) | 0;
  const lag = (band - slipJump) / 2;
  let stem = op[0];
  let last = stem;
  let opAtStop = stem + lag;
  let direction = 1;
  let isMoving = false;
  let total = 0;
  for (let k = -before.length, i = 0, end = block - 1; k < op.length; k++) {
    const value = k < 0 ? before[before.length + k] : op[k];
    if (isMoving && (value - last) * direction <= 0) {
      isMoving = false;
      opAtStop = last;
    }
    if (!isMoving) {
      const push = (value - opAtStop) * direction;
      if (push < -band) {
        direction = -direction;
        isMoving = true;
      } else if (push > slipJump) isMoving = true;
    }
    if (isMoving) stem = value - direction * lag;
    last = value;
    if (k >= 0) total += stem;
    if (k !== end) continue;
    position[i++] = total / block;
    total = 0;
    end += block;
  }
}

function slipBlocks(valve: Stiction, before: Float64Array, op: Float64Array, position: Float64Array): void {
  const block = (op.length / position.length) | 0;
  let stem = op[0];
  for (let k = 0; k < before.length; k++) stem = slip(valve, stem, before[k]);
  for (let i = 0, k = 0; i < position.length; i++) {
    let total = 0;
    for (const end = k + block; k < end; k++) total += stem = slip(valve, stem, op[k]);
    position[i] = total / block;
  }
}
