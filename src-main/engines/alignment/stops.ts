import { conditionsOf, settlingSecondsOf, type LoopConfig } from '../../../src-shared/loops/loop-config.ts';
import type { Stop, StopReason } from '../../../src-shared/loops/stops.ts';
import type { Series } from '../../../src-shared/series/tags.ts';
import { evaluateOnTags } from '../expressions/tag-expression.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import { timeAt } from '../loops/preparation/segment.ts';
import { joinRuns, runsWhere, type Run } from '../numerics/runs.ts';
import { frozenRuns, runsWithoutFlow } from './evident-stops.ts';
import type { Grid } from './resample.ts';

/** A unit is turned down before it stops: for this long at most, and this share of the time that it had run. */
const RUN_DOWN = { seconds: 7200, share: 1 / 8 };
/** In samples. It bounds the work on a long settling time. */
const MOST_LEAD = 200_000;

type TimeBase = Pick<LoopRecord, 'startTime' | 'stepSeconds'>;

/** A condition keeps its last value while its tags are bad. NaN until it first has one. */
export function conditionAt(
  condition: string,
  tags: ReadonlyMap<string, Series> | undefined,
  times: Float64Array,
): Float64Array {
  const values = evaluateOnTags(condition, (tag) => tags?.get(tag), times);
  for (let k = 1; k < values.length; k++) if (Number.isNaN(values[k])) values[k] = values[k - 1];
  return values;
}

/**
 * Where one of the conditions is false. Indexes start `lead` steps before the record, so they can be negative. Null if
 * none of them ever has a value.
 */
function runsWhileFalse(
  conditions: string[],
  tags: ReadonlyMap<string, Series>,
  record: TimeBase,
  length: number,
  lead: number,
): Run[] | null {
  const times = new Float64Array(conditions.length && lead + length).map((_, k) => timeAt(record, k - lead));
  const known = conditions
    .map((condition) => conditionAt(condition, tags, times))
    .filter((values) => values.some(Number.isFinite));
  if (known.length === 0) return null;
  return runsWhere(times.length, (k) => known.some((values) => values[k] === 0)).map(({ from, to }) => ({
    from: from - lead,
    to: to - lead,
  }));
}

/** In rising time. Where reasons overlap, the later in this order stands: frozen, run-down, settling, no flow, stopped. */
function stopsOf(
  record: LoopRecord,
  runs: Record<'stopped' | 'no-flow' | 'frozen', Run[]>,
  settling: number,
): (Stop & { run: Run })[] {
  const { length } = record.pv;
  const down = joinRuns(
    [...runs.stopped, ...runs['no-flow']].sort((a, b) => a.from - b.from),
    0,
  );
  const runDownBefore = ({ from }: Run, i: number): Run => {
    const ran = from - (down[i - 1]?.to ?? -Infinity);
    return {
      from:
        from - Math.floor(Math.min(RUN_DOWN.seconds / record.stepSeconds, RUN_DOWN.share * ran, length / 4)),
      to: from,
    };
  };
  const layers: [StopReason, Run[]][] = [
    ['frozen', runs.frozen],
    ['run-down', settling > 0 ? down.map(runDownBefore) : []],
    ['settling', down.map(({ to }) => ({ from: to, to: to + settling }))],
    ['no-flow', runs['no-flow']],
    ['stopped', runs.stopped],
  ];
  const reasons = new Array<StopReason | null>(length).fill(null);
  for (const [reason, own] of layers)
    for (const { from, to } of own) reasons.fill(reason, Math.max(0, from), Math.max(0, to));
  return layers
    .filter(([, own]) => own.length > 0)
    .flatMap(([reason]) =>
      runsWhere(length, (k) => reasons[k] === reason).map((run) => ({
        reason,
        from: timeAt(record, run.from),
        to: timeAt(record, run.to - 1),
        run,
      })),
    )
    .sort((a, b) => a.from - b.from);
}

/** When a condition is false, on a grid of its own. Null if it never has a value. */
export function stopsUnder(condition: string, tags: ReadonlyMap<string, Series>, grid: Grid): Stop[] | null {
  const base = { startTime: grid.start, stepSeconds: grid.step / 1000 };
  const runs = runsWhileFalse([condition], tags, base, grid.length, 0);
  return (
    runs &&
    runs.map(({ from, to }) => ({ reason: 'stopped', from: timeAt(base, from), to: timeAt(base, to - 1) }))
  );
}

/** Blanks PV and OP, in place, wherever the loop was not running or its data were not live. */
export function withoutStops(
  record: LoopRecord,
  config: LoopConfig,
  tags: ReadonlyMap<string, Series>,
): LoopRecord {
  const { length } = record.pv;
  const conditions = conditionsOf(config);
  const settling = Math.round(settlingSecondsOf(config) / record.stepSeconds);
  const given = runsWhileFalse(conditions, tags, record, length, Math.min(settling, MOST_LEAD));
  // A spare pump stands while its area runs, so only a condition of the loop's own says that there should be flow.
  const runs = {
    stopped: given ?? [],
    'no-flow': given && config.runsWhen ? [] : runsWithoutFlow(record),
    frozen: frozenRuns(record),
  };
  const isConditionUnknown = conditions.length > 0 && given === null && length > 0;
  if (Object.values(runs).flat().length === 0) return { ...record, isConditionUnknown };
  const stops = stopsOf(record, runs, settling);
  for (const { run } of stops)
    for (const values of [record.pv, record.op]) values.fill(NaN, run.from, run.to);
  return {
    ...record,
    isConditionUnknown,
    stops: stops.map(({ reason, from, to }) => ({ reason, from, to })),
  };
}
