import type { EstimatorProgress } from '../../../../../src-shared/estimators/progress.ts';
import type { ConditionsAt } from '../../../../../src-shared/events/conditions.ts';
import { ALL_TIME } from '../../../../../src-shared/series/tags.ts';
import { intervalWarnings } from '../../../../engines/alignment/model-rows.ts';
import { samplingOf } from '../../../../engines/alignment/sampling.ts';
import type { Checkpoint } from '../../../../historian/estimators/checkpoint-store.ts';
import type { ComputedRows } from '../../../../historian/tags/write-computed-tags.ts';
import { ConditionLatches } from '../../../events/condition-latches.ts';
import { feedState } from '../../../runtime/live/feed-state.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { BoundTags } from '../bound-tags.ts';
import { estimateColumns } from '../queries.ts';
import { deployedModel } from './deployed-model.compute.ts';
import { observeEstimator } from './estimator-conditions.ts';
import { filterSlice } from './filter-slice.ts';
import { IDLE_VERDICT } from './live-filter.ts';
import { earliestChange, startingPoint } from './starting-point.ts';

const SLICE_ROWS = 50_000;
const SAMPLING_ROWS = 64;
const STALE_AFTER_STEPS = 5;
const SHORTEST_STALE_MS = 60_000;

export interface EstimatorAdvance {
  id: number;
  revision: string;
  /** The tags that it read, as they were then. */
  read: { id: number; revision: string }[];
  /** The first is the one that it started from, and the last is of its latest row. */
  checkpoints: Checkpoint[];
  rows: ComputedRows;
  changes: ConditionsAt[];
  progress: EstimatorProgress;
  hasMore: boolean;
}

/** Runs a deployed estimator from its last checkpoint before whatever has changed. Null if nothing has. */
export function advanceEstimator(id: number, context: TaskContext): EstimatorAdvance | null {
  return context.read((historian) => {
    const stored = historian.estimators.find(id);
    if (!stored?.isRunning) return null;
    const { progress: before, outline } = stored;
    const bound = new BoundTags(historian, outline.inputs, outline.outputs, stored);
    const changedFrom = earliestChange(historian, stored, bound);
    const feed = feedState(historian, before, bound.newest, before?.staleAfterMs ?? 0);
    const isAtEnd = before?.observedTo === feed.newest && before.isSilent === feed.isSilent;
    if (changedFrom === Infinity && isAtEnd && stored.problem === null) return null;

    const { model, settings } = deployedModel(historian, stored);
    const base = startingPoint(historian, stored, bound, changedFrom);
    // A stop of the plant ends a divergence, so the rows after one still matter.
    const hasCondition = stored.runsWhen !== undefined;
    const record = bound.rows(
      { from: base.time + 1, to: Infinity },
      base.divergence && !hasCondition ? 0 : SLICE_ROWS,
      'first',
    );
    const observedTo = before?.observedTo ?? null;
    const runs = hasCondition ? bound.runsIn(record.times) : null;
    const meterNames = outline.outputs.map((name, i) => {
      const tag = bound.outputs[i]?.name ?? name;
      return tag === name ? name : `${name} (${tag})`;
    });
    const slice = filterSlice(
      model,
      settings,
      { base, record, runs, meterNames, judgeAfter: observedTo ?? -Infinity },
      (fraction) => context.report(fraction, `Running ${stored.name}`),
    );
    const { time, estimate, divergence } = slice.checkpoints[slice.checkpoints.length - 1];
    const hasMore = (hasCondition || !divergence) && time < feed.newest;

    const recent = bound.rows(ALL_TIME, SAMPLING_ROWS, 'latest').times;
    const progress = {
      ...{ ...feed, time, divergence },
      tagIds: bound.tagIds,
      estimate: [...estimate],
      isIdle: !slice.filter,
      verdict: slice.filter?.verdict() ?? IDLE_VERDICT,
      warnings: [...bound.warnings, ...intervalWarnings(recent, model.stepMs, model.spec)],
      staleAfterMs: Math.max(
        SHORTEST_STALE_MS,
        STALE_AFTER_STEPS * model.stepMs,
        samplingOf(recent).longestUsual,
      ),
      // While there is more, the end must not look reached.
      observedTo: hasMore ? observedTo && Math.min(observedTo, feed.newest - 1) : feed.newest,
    };
    const latches = new ConditionLatches(before?.latches ?? []);
    if (!hasMore) observeEstimator(latches, slice, progress, stored.bindings);
    if (observedTo === null) latches.beginNoEarlierThan(feed.newest);
    const columns = estimateColumns(historian, stored).map((column, i) => ({
      ...column,
      values: slice.columns[i],
    }));
    return {
      ...{ id, hasMore, revision: stored.revision, checkpoints: slice.checkpoints },
      read: bound.tags.map((tag) => ({ id: tag.id, revision: historian.tags.revision(tag.id) })),
      rows: { times: slice.times, columns, replacesAfter: base.time },
      // What came and went before it was deployed is no event.
      changes: [...(observedTo === null ? [] : latches.changes), latches.at(feed.newest)],
      progress: { ...progress, latches: latches.saved },
    };
  });
}
