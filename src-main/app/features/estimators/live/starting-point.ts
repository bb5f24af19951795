import type { Checkpoint } from '../../../../historian/estimators/checkpoint-store.ts';
import type { StoredEstimator } from '../../../../historian/estimators/estimator-store.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { computedTagNames } from '../../../../historian/tags/write-computed-tags.ts';
import { estimateColumns } from '../queries.ts';
import type { BoundTags } from '../bound-tags.ts';
import { NOT_STARTED } from './live-filter.ts';

const BACKFILL_ROWS = 5000;

/** The time of the earliest row that is not as the estimator last saw it. Infinity if there is none. */
export function earliestChange(historian: Historian, stored: StoredEstimator, bound: BoundTags): number {
  const written = computedTagNames(historian, stored, estimateColumns(historian, stored));
  const hasLostTag = written.some((name) => !historian.tags.find(name));
  const known = stored.progress?.tagIds;
  const { tagIds } = bound;
  if (hasLostTag || !known || known.some((id, i) => id !== null && id !== tagIds[i])) return -Infinity;
  // A tag that has just appeared, such as the lab's with its first result, changes nothing before its first sample.
  const changes = bound.tags.map(({ id, name }) =>
    known.includes(id)
      ? historian.samples.changes.changedFrom(stored.id, id)
      : historian.tags.summary(name).from,
  );
  // An input's first value also stands for all the rows before it.
  const isFirstValue = (time: number, i: number): boolean =>
    Number.isFinite(time) && bound.inputsAfter(time - 1).some(({ id }) => id === bound.tags[i].id);
  return changes.some(isFirstValue) ? -Infinity : Math.min(...changes);
}

/** The last checkpoint before a change. With none, or if an undo took the data back beyond them all, a new start. */
export function startingPoint(
  { checkpoints }: Historian,
  { id, restartedAt }: StoredEstimator,
  bound: BoundTags,
  changedFrom: number,
): Checkpoint {
  const { newest } = bound;
  const found = checkpoints.before(id, changedFrom);
  if (found && (found.rowCount > 0 ? found.time <= newest : found.time < newest)) return found;
  const from = restartedAt !== null && restartedAt <= newest ? restartedAt : -Infinity;
  const [start] = bound.rows({ from, to: newest }, BACKFILL_ROWS, 'latest').times;
  return { rowCount: 0, time: start - 1, ...NOT_STARTED };
}
