import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import { finiteValues, mean } from '../numerics/statistics.ts';

const POINTS = 96;
const CYCLES = 6;

/** PV over the last few cycles that were judged, or over all of it where there is no cycle. */
export function sparklineOf(
  { pv, startTime, stepSeconds }: LoopRecord,
  { range, periodSeconds }: Verdict,
): (number | null)[] {
  const end = range ? Math.round((range.to - startTime) / 1000 / stepSeconds) + 1 : pv.length;
  const length = periodSeconds ? Math.round((CYCLES * periodSeconds) / stepSeconds) : end;
  const shown = pv.subarray(Math.max(0, end - length), end);
  const points = Math.min(POINTS, shown.length);
  return Array.from({ length: points }, (_, point) => {
    const [from, to] = [point, point + 1].map((edge) => Math.floor((edge * shown.length) / points));
    const good = finiteValues(shown.subarray(from, to));
    return good.length === 0 ? null : Number(mean(good).toPrecision(7));
  });
}
