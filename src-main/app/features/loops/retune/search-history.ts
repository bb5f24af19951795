import { InputError } from '../../../../../src-shared/api/errors.ts';
import { timeText } from '../../../../../src-shared/display/moment.ts';
import { spanOf, type LoopConfig } from '../../../../../src-shared/loops/loop-config.ts';
import type { LoopRetune } from '../../../../../src-shared/loops/loop-retune.ts';
import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import type { LoopRecord } from '../../../../engines/loops/loop-record.ts';
import type { RetuneInput } from '../../../../engines/retune/retune-input.ts';
import { retuneLoop } from '../../../../engines/retune/retune-loop.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { readLoopParts, type SeriesReader } from '../loop-signals.ts';

/** Unless the user chooses a range. Older data may be of another process. */
const SEARCH_LIMIT = { days: 90, samples: 1_500_000 };
/** Of the progress bar. The fitting has the rest. */
const SEARCH_SHARE = 0.5;

interface Search extends Omit<RetuneInput, 'history' | 'report' | 'slaveSpan'> {
  loop: LoopConfig & Pick<LoopRetune, 'pvUnit' | 'opUnit'>;
  /** The loops among which its slaves are. */
  plant: LoopConfig[];
  readerWithin(range: TimeRange): SeriesReader;
  /** The data that may be searched. */
  available: TimeRange;
  chosen: TimeRange | undefined;
}

function rangeOf({ loop, available, chosen }: Search): TimeRange {
  if (!chosen)
    return { ...available, from: Math.max(available.from, available.to - SEARCH_LIMIT.days * DAY_MS) };
  const range = { from: Math.max(chosen.from, available.from), to: Math.min(chosen.to, available.to) };
  if (range.from <= range.to) return range;
  throw new InputError(
    `${loop.name} has no data in that range. Its data run from ${timeText(available.from)} to ${timeText(available.to)}.`,
  );
}

function* historyOf(search: Search, report: (share: number) => void): Generator<LoopRecord> {
  const range = rangeOf(search);
  const mostSamples = search.chosen ? Infinity : SEARCH_LIMIT.samples;
  let samples = 0;
  report(0);
  for (const part of readLoopParts(search.readerWithin, search.loop, range)) {
    if (part.pv.length === 0) return;
    yield part;
    samples += part.pv.length;
    if (samples >= mostSamples) return;
    report(Math.max(samples / mostSamples, (range.to - part.startTime) / (range.to - range.from + 1)));
  }
}

/** Slaves with different spans give their master none. */
function slaveSpanOf({ loop, plant }: Search): number | undefined {
  const spans = new Set(plant.filter(({ name }) => loop.slaves.includes(name)).map(spanOf));
  return spans.size === 1 ? ([...spans][0] ?? undefined) : undefined;
}

/** Hands the engine a loop's history a part at a time, so that memory does not grow with its length. */
export function searchHistory(search: Search, { report }: Pick<TaskContext, 'report'>): LoopRetune {
  const { loop, verdict, listed, applied, retunedAt } = search;
  const retune = retuneLoop({
    history: historyOf(search, (share) =>
      report(SEARCH_SHARE * share, `Searching the history of ${loop.name}`),
    ),
    verdict,
    listed,
    applied,
    retunedAt,
    slaveSpan: slaveSpanOf(search),
    report: (share) => report(SEARCH_SHARE + (1 - SEARCH_SHARE) * share, `Fitting a model of ${loop.name}`),
  });
  return { ...retune, loop: loop.name, pvUnit: loop.pvUnit, opUnit: loop.opUnit };
}
