import type { LoopRecord } from '../../src-main/engines/loops/loop-record.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';

function withDropped(record: LoopRecord): LoopRecord {
  const random = createRandom(1);
  const isDropped = Array.from(record.pv, () => random.uniform() < 0.02);
  const drop = (values: Float64Array): Float64Array => values.map((value, k) => (isDropped[k] ? NaN : value));
  return { ...record, pv: drop(record.pv), op: drop(record.op), sp: record.sp && drop(record.sp) };
}

const inOtherUnits = (values: Float64Array): Float64Array => values.map((value) => 37.5 * value + 1000);

/** Changes to a record that must not change its verdict. */
export const DISGUISES: Record<string, (record: LoopRecord) => LoopRecord> = {
  'PV rescaled and offset': (record) => ({
    ...record,
    pv: inOtherUnits(record.pv),
    sp: record.sp && inOtherUnits(record.sp),
  }),
  'the action reversed': (record) => ({ ...record, op: record.op.map((value) => 100 - value) }),
  '2 % of the samples dropped': withDropped,
};
