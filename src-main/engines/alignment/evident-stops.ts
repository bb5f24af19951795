import type { LoopRecord } from '../loops/loop-record.ts';
import { constantRuns, joinRuns, lengthOf, runsWhere, type Run } from '../numerics/runs.ts';
import { finiteValues, isConstant, quantiles, thinned } from '../numerics/statistics.ts';

/** A shorter spell at zero, or at one value, may be the process itself. */
const SHORTEST = { samples: 30, seconds: 600 };
/** Of the flow's scale. */
const ZERO_FLOW = 0.03;
/** Noise may lift a stopped flow off zero for this many samples. */
const LONGEST_FLICKER = 3;
/** A coarse PV stands still by nature, and only a freeze this long shows in it. */
const LONG_FREEZE_SECONDS = 3 * 3600;

const isLong = (run: Run, { stepSeconds }: LoopRecord): boolean =>
  lengthOf(run) >= Math.max(SHORTEST.samples, SHORTEST.seconds / stepSeconds);

/** A flow at zero, with its valve at a limit or left alone. */
export function runsWithoutFlow(record: LoopRecord): Run[] {
  const { type, pv, op, sp, span, normally } = record;
  if (type !== 'flow' || normally === 'shut' || normally === 'manual') return [];
  const ends = (values: Float64Array): number[] => quantiles(finiteValues(thinned(values)), [0.05, 0.95]);
  const [low, high] = ends(pv);
  const usual = Math.max(high, (sp && ends(sp)[1]) || 0);
  const zero = Math.max(ZERO_FLOW * usual, (ZERO_FLOW / 3) * (span ?? 0));
  // A flow that goes well below zero has had its mean taken out, or runs both ways.
  if (!(low > -2 * zero)) return [];
  const isAtRest = ({ from, to }: Run): boolean =>
    op.subarray(from, to).filter((value, k) => Math.abs(value - 50) >= 49 || value === op[from + k - 1])
      .length >
    (to - from) / 2;
  return joinRuns(
    runsWhere(pv.length, (k) => Math.abs(pv[k]) <= zero),
    LONGEST_FLICKER,
  ).filter((run) => isLong(run, record) && isAtRest(run));
}

/** PV and OP stand still together, and PV is lively at other times. A frozen transmitter alone would set OP moving. */
export function frozenRuns(record: LoopRecord): Run[] {
  const { pv, op, sp, stepSeconds } = record;
  const still = constantRuns(op, SHORTEST.samples).filter(
    (run) =>
      isLong(run, record) &&
      Math.abs(op[run.from] - 50) < 50 &&
      isConstant(pv.subarray(run.from + 2, run.to - 2)),
  );
  if (still.length === 0) return [];
  const others = pv.length - still.reduce((total, run) => total + lengthOf(run), 0);
  if (constantRuns(pv).length - still.length >= others / 2) return still;
  // With PV off its set point, a live controller would not rest so long.
  return still.filter(
    (run) => lengthOf(run) * stepSeconds >= LONG_FREEZE_SECONDS && sp?.[run.from + 2] !== pv[run.from + 2],
  );
}
