import { createHash } from 'node:crypto';
import type { Assessment } from '../../../../../src-shared/loops/assessment.ts';
import {
  conditionsOf,
  settlingSecondsOf,
  spanOf,
  tagsOf,
} from '../../../../../src-shared/loops/loop-config.ts';
import { LOOP_ROLES } from '../../../../../src-shared/loops/loop-definition.ts';
import type { StoredLoop } from '../../../../../src-shared/loops/loops.ts';
import { DAY_MS, type LoopDay } from '../../../../../src-shared/loops/performance.ts';
import { countBefore } from '../../../../../src-shared/series/samples.ts';
import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import { assessLoop } from '../../../../engines/loops/assess-loop.ts';
import type { LoopRecord } from '../../../../engines/loops/loop-record.ts';
import { writeVerdict } from '../../../../engines/loops/verdict/write-verdict.ts';
import { measureDay } from '../../../../engines/performance/measure-day.ts';
import { latestOf } from '../../../../engines/performance/read-history.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { DayChanges, StoredDay } from '../../../../historian/loops/day-store.ts';
import { judgedRange, MOST_SAMPLES_AT_ONCE, readStoredLoop } from '../loop-signals.ts';

/** Data this short are judged once, and each day that they touch takes that verdict. */
const ABOUT_ONE_DAY_MS = 1.25 * DAY_MS;

/** The review that the days belong to. */
interface Review {
  loop: StoredLoop;
  method: string;
  record: LoopRecord;
  /** Of that record, for data too short to judge by the day. */
  assessRecord(): Assessment;
}

function hashOf(description: unknown, signals: (Float64Array | Uint8Array | null)[] = []): string {
  const hash = createHash('sha1').update(
    JSON.stringify([description, signals.map((signal) => signal?.length)]),
  );
  for (const signal of signals) if (signal) hash.update(signal);
  return hash.digest('base64');
}

/** The day in UTC that holds `time`. A repair cuts its day in two. */
function dayAround(time: number, repairedAt: number | null): TimeRange {
  const from = Math.floor(time / DAY_MS) * DAY_MS;
  const to = from + DAY_MS - 1;
  if (repairedAt === null || repairedAt <= from || repairedAt > to) return { from, to };
  return time < repairedAt ? { from, to: repairedAt - 1 } : { from: repairedAt, to };
}

/** Hashes the chunks that a day touches and the one on each side, from which its ends are interpolated. */
function chunkHasher(
  { tags, days }: Historian,
  loop: StoredLoop,
  settings: unknown,
): (day: TimeRange) => string {
  const signals = tagsOf(loop).map((name) => {
    const tag = tags.find(name);
    const marks = tag ? days.chunkMarks(tag.id) : [];
    return { labels: tag?.labels, marks, starts: marks.map(({ from }) => from) };
  });
  const lead = conditionsOf(loop).length > 0 ? 1000 * settlingSecondsOf(loop) : 0;
  return (day) => {
    const touched = signals.map(({ labels, marks, starts }) => [
      labels,
      marks.slice(Math.max(0, countBefore(starts, day.from - lead) - 1), countBefore(starts, day.to + 1) + 1),
    ]);
    return hashOf([settings, day, touched]);
  };
}

/** Works out the days whose samples changed since they were stored. */
export function reviewDays(
  historian: Historian,
  { loop, method, record: judged, assessRecord }: Review,
): DayChanges & { latest: LoopDay | null; all: StoredDay[] } {
  const { model, repairedAt, dataRange } = loop;
  const settings = [
    [method, model, loop.type, loop.pvUnit, loop.opUnit, spanOf(loop), loop.modeCodes, loop.normally],
    [
      LOOP_ROLES.filter((role) => loop.tags[role]),
      loop.master !== null,
      loop.slaves.length > 0,
      conditionsOf(loop),
      settlingSecondsOf(loop),
    ],
  ];
  const hashChunks = chunkHasher(historian, loop, settings);
  const stored = new Map(historian.days.list(loop.id).map((day) => [day.start, day]));
  const since = judgedRange(loop);
  const isShort = since.to - since.from <= ABOUT_ONE_DAY_MS;
  const pvId = historian.tags.get(loop.tags.pv).id;

  const readDay = (day: TimeRange): LoopRecord =>
    judged.startTime === since.from && day.from <= since.from && day.to >= since.to
      ? judged
      : readStoredLoop(historian, loop, day, MOST_SAMPLES_AT_ONCE);

  function workOut(day: TimeRange, chunksHash: string): StoredDay {
    const start = day.from;
    const record = readDay(day);
    if (isShort && day.to >= since.from) {
      return {
        start,
        chunksHash: null,
        samplesHash: null,
        figures: measureDay(record, writeVerdict(assessRecord()), model),
      };
    }
    // A chunk can span days, so a changed chunk does not yet mean a changed day.
    const {
      startTime,
      stepSeconds,
      pv,
      op,
      sp,
      position,
      manual,
      cascade = null,
      stops,
      isConditionUnknown,
    } = record;
    const samplesHash = hashOf(
      [settings, startTime, stepSeconds, stops, isConditionUnknown],
      [pv, op, sp, position, manual, cascade],
    );
    const old = stored.get(start);
    if (old?.samplesHash === samplesHash) return { ...old, chunksHash };
    const assessment = assessLoop(record, { model: model ?? undefined, whole: true });
    return {
      start,
      chunksHash,
      samplesHash,
      assessment,
      figures: measureDay(record, writeVerdict(assessment), model),
    };
  }

  // A day that has lost samples to retention, or those that led into it, keeps the figures that it had.
  const expiredBefore = historian.retention.expiredBefore(tagsOf(loop));
  const days = [...stored.values()].filter(({ start }) => start <= expiredBefore);
  const finalDays = new Set(days.map(({ start }) => Math.floor(start / DAY_MS)));
  for (let time = dataRange.from; time <= dataRange.to;) {
    const day = dayAround(time, repairedAt);
    if (day.from <= expiredBefore && finalDays.has(Math.floor(day.from / DAY_MS))) {
      time = day.to + 1;
      continue;
    }
    const chunksHash = hashChunks(day);
    const old = stored.get(day.from);
    if (old?.chunksHash === chunksHash) days.push(old);
    else {
      const { times } = historian.samples.read(pvId, { from: time, to: time });
      time = times[countBefore(times, time)] ?? Infinity;
      if (time > day.to) continue;
      days.push(workOut(day, chunksHash));
    }
    time = day.to + 1;
  }

  days.sort((a, b) => a.start - b.start);
  const starts = new Set(days.map(({ start }) => start));
  return {
    all: days,
    changed: days.filter((day) => day !== stored.get(day.start)),
    gone: [...stored.keys()].filter((start) => !starts.has(start)),
    latest: latestOf(days.map(({ figures }) => figures).filter(({ from }) => from >= since.from)),
  };
}
