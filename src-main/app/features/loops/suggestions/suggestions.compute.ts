import { byArea } from '../../../../../src-shared/display/areas.ts';
import { compareNames } from '../../../../../src-shared/display/name-order.ts';
import { conditionsOf, type LoopConfig } from '../../../../../src-shared/loops/loop-config.ts';
import { formatModeCodes } from '../../../../../src-shared/loops/modes.ts';
import { SUGGESTION_KINDS, type Suggestion } from '../../../../../src-shared/loops/suggestions.ts';
import type { Series, TimeRange } from '../../../../../src-shared/series/tags.ts';
import { resample } from '../../../../engines/alignment/resample.ts';
import type { LoopRecord } from '../../../../engines/loops/loop-record.ts';
import { isAtEnd } from '../../../../engines/loops/normal-state.ts';
import { endOf } from '../../../../engines/loops/preparation/segment.ts';
import { thinned } from '../../../../engines/numerics/statistics.ts';
import { findShutdown, usualFlowOf, type Flow } from '../../../../engines/plant/find-shutdown.ts';
import { movesIn } from '../../../../engines/plant/suggestions/activity.ts';
import {
  asPossibleSlave,
  suggestCascades,
  type PossibleSlave,
} from '../../../../engines/plant/suggestions/cascades.ts';
import { FEWEST_SAMPLES } from '../../../../engines/plant/suggestions/match-set-point.ts';
import {
  codesToExplain,
  observeCodes,
  suggestModeCodes,
  type ModeEvidence,
} from '../../../../engines/plant/suggestions/mode-codes.ts';
import { suggestNormallyShut } from '../../../../engines/plant/suggestions/normally-shut.ts';
import { suggestPair } from '../../../../engines/plant/suggestions/pair.ts';
import { suggestRunningCondition } from '../../../../engines/plant/suggestions/shutdown.ts';
import type { Search } from '../../../../engines/plant/suggestions/still-open.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { ConfiguredLoop } from '../../../../historian/loops/loop-store.ts';
import { findPairs } from '../../../../import/loops/find-pairs.ts';
import { modeFlaggedBy, splitName } from '../../../../import/loops/parameters.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { readStoredLoop } from '../loop-signals.ts';
import { loopStops } from '../queries.ts';

/** Of each tag's latest samples. */
const SEARCHED_SAMPLES = 50_000;
const ALL_TIME = { from: -8.64e15, to: 8.64e15 };

function latest({ tags, samples }: Historian, name: string, limit = SEARCHED_SAMPLES): Series {
  const { id, labels } = tags.get(name);
  return { labels, ...samples.readLatest(id, ALL_TIME, limit) };
}

const recordOf = (historian: Historian, loop: LoopConfig): LoopRecord =>
  readStoredLoop(historian, loop, ALL_TIME, SEARCHED_SAMPLES);

function modeEvidenceOf(
  historian: Historian,
  loop: LoopConfig,
  op: Series,
  read: () => LoopRecord,
): ModeEvidence[] {
  const tag = loop.tags.mode;
  if (tag === null) return [];
  const [mode, flag] = [latest(historian, tag), modeFlaggedBy(tag)];
  const codes = codesToExplain(mode, loop.modeCodes, flag !== null);
  const family = splitName(tag)?.parameter ?? tag;
  if (codes.size === 0) return loop.modeCodes ? [{ loop, family, flag, observed: new Map() }] : [];
  const record = read();
  const grid = { start: record.startTime, step: 1000 * record.stepSeconds, length: record.pv.length };
  // Interpolation would turn an operator's step into a ramp.
  const held = resample(op, 'held', grid).map((value, k) => (Number.isNaN(record.pv[k]) ? NaN : value));
  return [
    {
      loop,
      family,
      flag,
      observed: observeCodes(codes, resample(mode, 'held', grid), { ...record, op: held }),
    },
  ];
}

function flowOf(historian: Historian, loop: ConfiguredLoop, record: LoopRecord): Flow {
  // The reviewed days know of a shutdown before the samples that are searched.
  const isCut = historian.tags.summary(loop.tags.pv).from < record.startTime;
  const earlier = (isCut ? loopStops(historian, loop.id) : [])
    .filter(({ from }) => from < record.startTime)
    .map((stop) => ({ ...stop, to: Math.min(stop.to, record.startTime) }));
  return { tag: loop.tags.pv, stops: [...earlier, ...(record.stops ?? [])], usual: usualFlowOf(record) };
}

interface Examined {
  area: string | null;
  modes: ModeEvidence[];
  slaves: PossibleSlave[];
  flows: Flow[];
  shut: Suggestion[];
}

/** Aligning a loop costs most, so it is done only for one whose tags, each by itself, show a reason to. */
function examine(historian: Historian, loop: ConfiguredLoop): Examined {
  let record: LoopRecord | undefined;
  const read = (): LoopRecord => (record ??= recordOf(historian, loop));
  const { sp } = loop.tags;
  const op = latest(historian, loop.tags.op);
  const mayBeLed =
    loop.master === null && sp !== null && movesIn(latest(historian, sp).values) >= FEWEST_SAMPLES / 4;
  const mayBeShut =
    loop.normally === null &&
    loop.slaves.length === 0 &&
    thinned(op.values).some((value) => isAtEnd(value, 'shut'));
  const showsRunning =
    loop.type === 'flow' &&
    conditionsOf(loop).length === 0 &&
    loop.normally !== 'shut' &&
    loop.normally !== 'manual';
  const stopped = (): TimeRange[] => read().stops?.filter(({ reason }) => reason === 'stopped') ?? [];
  const shut = mayBeShut ? suggestNormallyShut(loop.name, op, endOf(read()), stopped()) : [];
  return {
    area: loop.area,
    modes: modeEvidenceOf(historian, loop, op, read),
    slaves: mayBeLed ? asPossibleSlave(loop, read()) : [],
    // A valve that is always shut says nothing of its unit.
    flows: showsRunning && shut.length === 0 ? [flowOf(historian, loop, read())] : [],
    shut,
  };
}

function search(historian: Historian, loops: ConfiguredLoop[], context: TaskContext): Suggestion[] {
  const examined = loops.map((loop, done) => {
    context.report((0.6 * done) / loops.length, 'Looking at each loop');
    return examine(historian, loop);
  });
  const cascades = suggestCascades(
    examined.flatMap(({ slaves }) => slaves),
    loops,
    {
      record: (loop) => recordOf(historian, loop),
      output: ({ tags }, range) => historian.samples.read(historian.tags.get(tags.op).id, range),
      tick: (fraction) => context.report(0.6 + 0.4 * fraction, 'Looking for cascades'),
    },
  );
  return [
    ...byArea(examined).flatMap(([area, own]) => {
      const shutdown = findShutdown(own.flatMap(({ flows }) => flows));
      return shutdown ? [suggestRunningCondition(area, shutdown)] : [];
    }),
    ...findPairs(historian.tags.list(), loops).flatMap((pair) =>
      suggestPair(pair, latest(historian, pair.tags.op, 5000).values),
    ),
    ...cascades,
    ...suggestModeCodes(examined.flatMap(({ modes }) => modes)),
    ...examined.flatMap(({ shut }) => shut),
  ];
}

export function findSuggestions(_: null, context: TaskContext): Search & { workMs: number } {
  return context.read((historian) => {
    const start = performance.now();
    const loops = historian.loops.configs();
    const rank = ({ kind }: Suggestion): number => SUGGESTION_KINDS.indexOf(kind);
    return {
      suggestions: search(historian, loops, context).sort(
        (a, b) => rank(a) - rank(b) || compareNames(a.key, b.key),
      ),
      modeCodes: new Map(loops.map(({ name, modeCodes }) => [name, formatModeCodes(modeCodes)])),
      workMs: performance.now() - start,
    };
  });
}
