import { expect, test } from 'vitest';
import { StickyValve } from '../../../../src-main/engines/loops/simulation/sticky-valve.ts';
import { moveValve } from '../../../../src-main/engines/loops/valve/valve-models.ts';
import { decimate } from '../../../../src-main/engines/numerics/filters.ts';

const op = Float64Array.from({ length: 600 }, (_, k) => 50 + 5 * Math.sin(k / 9) + Math.sin(k * k));
const PERIOD = 60;

test.each([
  ['centred', 3, 0, 1, []],
  ['cycling', 4, 1, 3, op.subarray(0, PERIOD)],
  ['opening', 2, 2, 4, [op[0] - 4, op[0]]],
  ['closing', 6, 4, 2, [op[0] + 12, op[0]]],
])('the fitted valve moves as the simulated one does, from %s', (start, band, slipJump, block, before) => {
  const valve = new StickyValve({ band, slipJump }, op[0]);
  for (const value of before) valve.move(value);
  const simulated = op.map((value) => valve.move(value));
  const fitted = new Float64Array(op.length / block);
  moveValve({ kind: 'sliding', start, band, slipJump }, op, PERIOD / block, fitted);
  expect(fitted).toEqual(decimate(simulated, block));
});
