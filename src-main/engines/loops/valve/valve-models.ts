import { StickyValve, type Stiction } from '../simulation/sticky-valve.ts';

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

function runUp({ band, start }: ValveModel, op: Float64Array, period: number): Float64Array {
  if (start === 'cycling') return op.subarray(0, Math.round(period));
  return Float64Array.from(start === 'centred' ? [] : [op[0] + (start === 'opening' ? -2 : 2) * band, op[0]]);
}

/** The stem's mean position over each block of OP's samples. The period is in blocks. */
export function moveValve(
  valve: ValveModel,
  op: Float64Array,
  period: number,
  position: Float64Array,
): Float64Array {
  const block = op.length / position.length;
  const runUpOp = runUp(valve, op, period * block);
  if (valve.kind === 'sliding') slideBlocks(new StickyValve(valve, op[0]), runUpOp, op, position);
  else slipBlocks(valve, runUpOp, op, position);
  return position;
}

function slideBlocks(
  stem: StickyValve,
  before: Float64Array,
  op: Float64Array,
  position: Float64Array,
): void {
  const block = op.length / position.length;
  for (let k = 0; k < before.length; k++) stem.move(before[k]);
  for (let i = 0, k = 0; i < position.length; i++) {
    let total = 0;
    for (const end = k + block; k < end; k++) total += stem.move(op[k]);
    position[i] = total / block;
  }
}

function slipBlocks(valve: Stiction, before: Float64Array, op: Float64Array, position: Float64Array): void {
  const block = op.length / position.length;
  let stem = op[0];
  for (let k = 0; k < before.length; k++) stem = slip(valve, stem, before[k]);
  for (let i = 0, k = 0; i < position.length; i++) {
    let total = 0;
    for (const end = k + block; k < end; k++) total += stem = slip(valve, stem, op[k]);
    position[i] = total / block;
  }
}
