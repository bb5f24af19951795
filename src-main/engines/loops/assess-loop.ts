import type { Assessment, Obstacle } from '../../../src-shared/loops/assessment.ts';
import type { ProcessModel } from '../../../src-shared/loops/control.ts';
import { DAY_MS } from '../../../src-shared/loops/performance.ts';
import { stoppedSeconds, type StopReason } from '../../../src-shared/loops/stops.ts';
import { leastBy } from '../numerics/sequences.ts';
import { isConstant } from '../numerics/statistics.ts';
import { assessSegment } from './assess-segment.ts';
import { blankAssessment } from './assessment.ts';
import { combineWindows } from './combine-windows.ts';
import { freezeThroughout } from './detectors/sensor.ts';
import { FEWEST_SAMPLES_TO_CLEAR } from './detectors/valve-doubt.ts';
import type { LoopRecord } from './loop-record.ts';
import { isAtEnd, restingState } from './normal-state.ts';
import { judgingWindows } from './preparation/judging-windows.ts';
import { endOf, type Segment } from './preparation/segment.ts';
import { FEWEST_SAMPLES } from './study-loop.ts';

export interface DiagnosisOptions {
  /** The valve is estimated through this model, in place of one identified from the record. */
  model?: ProcessModel;
  /** Judge all of the record alike, not the loop as it is at its end. */
  whole?: boolean;
  /** Days that have been judged before, in rising time. With them, only the record's last day is judged anew. */
  days?: Assessment[];
}

const WEEK_MS = 7 * DAY_MS;
/** Bounds the work on a record that gaps have cut to pieces. */
const MOST_WINDOWS = 24;

/** As many as a reader would look through. */
const MOST_STOPS = 50;

const STOP_OBSTACLES: Record<StopReason, Obstacle> = {
  stopped: 'not-running',
  'run-down': 'not-running',
  settling: 'not-running',
  'no-flow': 'no-flow',
  frozen: 'no-movement',
};

function obstacleIn({ pv, op, stops = [], stepSeconds }: LoopRecord): Obstacle {
  if (stoppedSeconds(stops, stepSeconds) > (pv.length * stepSeconds) / 2)
    return STOP_OBSTACLES[leastBy(stops, ({ from, to }) => from - to).reason];
  if (pv.length < FEWEST_SAMPLES) return 'too-short';
  if (!pv.some(Number.isFinite)) return 'bad-pv';
  return op.some(Number.isFinite) ? 'broken-up' : 'bad-op';
}

/** A vent, a relief or a recycle looks just so. Where the loop list says otherwise, it is saturation. */
const staysShut = (windows: Segment[], { normally, isMaster }: LoopRecord): boolean =>
  !normally &&
  !isMaster &&
  windows.every(
    ({ op }) =>
      op.every((value) => isAtEnd(value, 'shut')) &&
      op.filter((value) => value !== 0).length < 0.01 * op.length,
  );

function assessRunningTime(record: LoopRecord, { model, whole = false, days }: DiagnosisOptions): Assessment {
  const blank = (obstacle: Obstacle): Assessment => blankAssessment(record.pvUnit, obstacle);
  if (record.pv.length >= FEWEST_SAMPLES && !(record.stepSeconds > 0 && Number.isFinite(record.stepSeconds)))
    return blank('no-times');
  const usable = judgingWindows(record);
  const isScrap = ({ pv }: Segment): boolean =>
    pv.length < Math.min(FEWEST_SAMPLES_TO_CLEAR, record.pv.length / 3);
  if (usable.every(isScrap)) {
    // A stop mends nothing, so what the week before it showed still stands.
    const before =
      days?.filter(({ range }) => range && record.stops?.length && endOf(record) - range.to < WEEK_MS) ?? [];
    return before.length > 0 ? combineWindows(before, false) : blank(obstacleIn(record));
  }
  if (staysShut(usable, record)) return blank('stays-shut');
  const freezes = new Map(usable.map((window, i) => [window, freezeThroughout(window, usable.slice(0, i))]));
  const moving = usable.filter(
    (window) => freezes.get(window) || !(isConstant(window.pv) && isConstant(window.op)),
  );
  if (moving.length === 0)
    return { ...blank('no-movement'), restsIn: restingState(usable[usable.length - 1], record.normally) };

  const end = endOf(moving[moving.length - 1]);
  const windows = whole
    ? moving
    : moving.filter((window) => end - endOf(window) < (days ? 0.75 * DAY_MS : WEEK_MS)).slice(-MOST_WINDOWS);
  const earlier = (days ?? []).filter(
    ({ range }) => range && end - range.to < WEEK_MS && (range.from + range.to) / 2 < windows[0].startTime,
  );
  const assessment = combineWindows(
    [
      ...earlier,
      ...windows.map((window) => assessSegment(window, record, model, freezes.get(window)).assessment),
    ],
    whole,
  );
  const runningSeconds =
    record.pv.length * record.stepSeconds - stoppedSeconds(record.stops ?? [], record.stepSeconds);
  const totalSeconds = Math.max(assessment.coverage.judgedSeconds, runningSeconds);
  return { ...assessment, coverage: { ...assessment.coverage, totalSeconds } };
}

/** What is found of a loop while it runs: as it is now, with the faults that came and went in its last week. */
export function assessLoop(record: LoopRecord, options: DiagnosisOptions = {}): Assessment {
  const { span, stops, isConditionUnknown } = record;
  return {
    ...assessRunningTime(record, options),
    ...(span && { span }),
    ...(stops && { stops: stops.slice(-MOST_STOPS) }),
    ...(isConditionUnknown && { isConditionUnknown }),
  };
}
