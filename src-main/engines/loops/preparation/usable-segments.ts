import { readingsOf, readingsWithin } from '../../alignment/readings.ts';
import { joinRuns, runsWhere } from '../../numerics/runs.ts';
import type { LoopRecord } from '../loop-record.ts';
import { isOpInPercent } from './op-scale.ts';
import { timeAt, type Segment } from './segment.ts';

/** More bad samples in a row than this are a gap, and nothing is judged across it. */
const LONGEST_BRIDGE = 5;

/** Draws straight lines over bad values, in place. Returns null if there is no good value. */
function bridge(values: Float64Array): Float64Array | null {
  let last = -1;
  for (let k = 0; k < values.length; k++) {
    if (Number.isNaN(values[k])) continue;
    for (let i = last + 1; i < k; i++) {
      values[i] =
        last < 0 ? values[k] : values[last] + ((values[k] - values[last]) * (i - last)) / (k - last);
    }
    last = k;
  }
  return last < 0 ? null : values.fill(values[last], last);
}

/** The runs with no gap in PV or OP, in rising time. Time in manual belongs to them. */
export function usableSegments(record: LoopRecord): Segment[] {
  const [pv, op] = [readingsOf(record.pv), readingsOf(record.op)];
  const position = record.position && readingsOf(record.position);
  const sp = record.sp && readingsWithin(record.sp);
  const isBad = new Uint8Array(Math.min(pv.length, op.length));
  for (let k = 0; k < isBad.length; k++) if (Number.isNaN(pv[k] + op[k])) isBad[k] = 1;

  const runs = joinRuns(
    runsWhere(isBad.length, (k) => !isBad[k]),
    LONGEST_BRIDGE,
  );
  return runs.map(({ from, to }) => {
    const cut = (values: Float64Array | null): Float64Array | null =>
      values && bridge(values.subarray(from, to));
    // Lines drawn over a long outage of the position would look like a valve that stands still.
    const isPositionWhole =
      position && position.subarray(from, to).filter(Number.isNaN).length < 0.1 * (to - from);
    const output = cut(op) ?? new Float64Array();
    return {
      startTime: timeAt(record, from),
      stepSeconds: record.stepSeconds,
      pv: cut(pv) ?? new Float64Array(),
      op: output,
      sp: cut(sp),
      position: isPositionWhole ? cut(position) : null,
      manual: record.manual && record.manual.subarray(from, to),
      cascade: record.cascade?.subarray(from, to),
      bridged: isBad.subarray(from, to),
      opInPercent: isOpInPercent(output, record.opUnit),
    };
  });
}
