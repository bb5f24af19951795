import { expect, test } from 'vitest';
import { usableStretch } from '../../../../src-main/engines/loops/preparation/usable-stretch.ts';
import { makeRecord, series } from '../../support/records.ts';

const ramp = () => series(300, (k) => k);

test('bridges a few bad values and a historian sentinel', () => {
  const pv = ramp().fill(NaN, 50, 53).fill(-99999, 80, 81).fill(Infinity, 90, 91);
  expect(usableStretch(makeRecord({ pv, op: ramp() })).pv).toEqual(ramp());
  expect(pv[50]).toBeNaN();
});

test('stops at a gap', () => {
  const stretch = usableStretch(makeRecord({ pv: ramp(), op: ramp().fill(NaN, 100, 110) }));
  expect([stretch.offset, stretch.pv.length]).toEqual([110, 190]);
});

test('stops at even one sample in manual', () => {
  const manual = new Uint8Array(300).fill(1, 200, 201);
  const stretch = usableStretch(makeRecord({ pv: ramp(), op: ramp(), manual }));
  expect([stretch.offset, stretch.pv.length]).toEqual([0, 200]);
});
