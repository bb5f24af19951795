import type { ProcessModel } from '../../../src-shared/loops/control.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopType } from '../../../src-shared/loops/loop-definition.ts';
import type { LoopDay } from '../../../src-shared/loops/performance.ts';
import { readingsOf } from '../alignment/readings.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import { abnormalFlags } from '../loops/normal-state.ts';
import { isOpInPercent } from '../loops/preparation/op-scale.ts';
import { extent, finiteValues, isConstant, less, mean, standardDeviation } from '../numerics/statistics.ts';
import { harrisIndex } from './harris-index.ts';
import { loopScore } from './score.ts';
import { valveMovement } from './valve-movement.ts';

/** Where no model is given. Fixed, so that one day's Harris index can be compared with the next. */
const ASSUMED_DELAY_SECONDS: Record<LoopType, number> = {
  flow: 10,
  pressure: 20,
  level: 30,
  temperature: 120,
  concentration: 300,
  analyser: 300,
  gauge: 30,
  unknown: 30,
};
/** In percent of travel. */
const LIMIT_MARGIN = 0.5;
const LEAST_RETURN = 0.1;
/** For an OP that is not in percent, as a share of its range. */
const LEAST_RETURN_SHARE = 0.01;

interface UsableSignals {
  error: Float64Array;
  op: Float64Array;
  /** Counts of the samples at which the loop was running. */
  running: number;
  bad: number;
  manual: number;
  abnormal: number | null;
}

/** NaN wherever the loop is in manual or a value is bad. A set point with no good value counts as not logged. */
function usableSignals(record: LoopRecord): UsableSignals {
  const [error, op] = [readingsOf(record.pv, true), readingsOf(record.op, true)];
  const sp = record.sp?.some(Number.isFinite) ? readingsOf(record.sp, true) : null;
  const flags = abnormalFlags(record, record.normally);
  const isStopped = new Uint8Array(error.length);
  const indexAt = (time: number): number => Math.round((time - record.startTime) / 1000 / record.stepSeconds);
  for (const { from, to } of record.stops ?? []) isStopped.fill(1, indexAt(from), indexAt(to) + 1);
  let [running, bad, manual, abnormal] = [0, 0, 0, 0];
  for (let k = 0; k < error.length; k++) {
    if (isStopped[k]) continue;
    running++;
    if (flags?.[k] && !Number.isNaN(op[k])) abnormal++;
    const isBad = Number.isNaN(error[k] + op[k]);
    if (isBad) bad++;
    if (record.manual?.[k]) manual++;
    if (isBad || record.manual?.[k]) error[k] = op[k] = NaN;
    else if (sp) error[k] -= sp[k];
  }
  return { error, op, running, bad, manual, abnormal: flags && abnormal };
}

function errorFigures(
  error: Float64Array,
  delaySamples: number,
): Pick<LoopDay, 'variability' | 'harrisIndex'> {
  const good = finiteValues(error);
  if (good.length < 2) return { variability: null, harrisIndex: null };
  if (isConstant(good)) return { variability: 0, harrisIndex: null };
  return {
    variability: standardDeviation(good),
    harrisIndex: harrisIndex(less(error, mean(good)), delaySamples),
  };
}

function errorInSpan(error: Float64Array, hasSetPoint: boolean, span: number): Pick<LoopDay, 'errorPercent'> {
  const good = finiteValues(error);
  return good.length < 2
    ? {}
    : { errorPercent: (100 * Math.hypot(standardDeviation(good), hasSetPoint ? mean(good) : 0)) / span };
}

/** The figures of a record that holds at least one sample, beside the verdict on it. */
export function measureDay(record: LoopRecord, verdict: Verdict, model: ProcessModel | null): LoopDay {
  const {
    startTime,
    stepSeconds,
    pv: { length },
    normally,
    span,
    stops,
  } = record;
  const { error, op, running, bad, manual, abnormal } = usableSignals(record);
  const shareOf = (count: number): number => count / running || 0;
  const goodOp = finiteValues(op);
  const usableSeconds = goodOp.length * stepSeconds;
  const perHour = (amount: number): number | null =>
    goodOp.length > 1 ? (3600 * amount) / usableSeconds : null;
  const inPercent = goodOp.length > 0 && isOpInPercent(goodOp, record.opUnit);
  const [low, high] = extent(goodOp);
  const { travel, reversals } = valveMovement(
    op,
    inPercent ? LEAST_RETURN : LEAST_RETURN_SHARE * (high - low),
  );
  const isAtLimit = (value: number): boolean =>
    Math.abs(value - 50) >= 50 - LIMIT_MARGIN && normally !== (value < 50 ? 'shut' : 'open');
  let atLimit = 0;
  for (const value of goodOp) if (isAtLimit(value)) atLimit++;
  const restsOffSetPoint = normally === 'shut' || normally === 'open';
  // The controller's hold adds one sample to the dead time.
  const delaySamples =
    1 + Math.round((model?.delaySeconds ?? ASSUMED_DELAY_SECONDS[record.type]) / stepSeconds);
  const figures = {
    seconds: length * stepSeconds,
    usableSeconds,
    ...errorFigures(error, delaySamples),
    ...(span && !restsOffSetPoint && errorInSpan(error, record.sp?.some(Number.isFinite) ?? false, span)),
    manualShare: record.manual && shareOf(manual),
    limitShare: inPercent ? shareOf(atLimit) : null,
    badShare: shareOf(bad),
    abnormalShare: abnormal && shareOf(abnormal),
    travelPerHour: perHour(travel),
    reversalsPerHour: perHour(reversals),
  };
  const { cause, finding, action, oscillating, periodSeconds, stictionPercent } = verdict;
  return {
    from: startTime,
    to: startTime + Math.round((length - 1) * stepSeconds * 1000),
    ...figures,
    score: loopScore(verdict.severity, figures),
    cause,
    finding,
    action,
    oscillating,
    periodSeconds,
    stictionPercent,
    ...(stops && { stops }),
  };
}
