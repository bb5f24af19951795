import { expect, test } from 'vitest';
import { StickyValve } from '../../../../src-main/engines/loops/simulation/sticky-valve.ts';

const follow = (band, slipJump, outputs) => {
  const valve = new StickyValve({ band, slipJump }, 0);
  return outputs.map((op) => valve.move(op));
};

test('a healthy valve follows OP', () => {
  expect(follow(0, 0, [1, 3, 2, 2, 5])).toEqual([1, 3, 2, 2, 5]);
});

test('after a turn the valve holds for S, jumps by J and trails by (S - J) / 2', () => {
  expect(follow(4, 2, [10, 8, 6, 5.75, 3])).toEqual([9, 9, 9, 6.75, 4]);
});

test('after a pause it takes only J to go on the same way', () => {
  expect(follow(4, 2, [10, 10, 12, 12.25])).toEqual([9, 9, 9, 11.25]);
});

test('noise on OP does not reset the band', () => {
  expect(follow(4, 2, [10, 8, 8.5, 7, 7.5, 5.75]).at(-1)).toBe(6.75);
});
