import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { EstimatorOutline } from '../../../../../src-shared/estimators/progress.ts';
import { renameTagsIn, tagsIn } from '../../../../../src-shared/series/tag-references.ts';
import type { StoredEstimator } from '../../../../historian/estimators/estimator-store.ts';
import { withBindingsRenamed } from '../../../../historian/estimators/estimator-version-store.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { updateEpisodes } from '../../../events/episodes.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import { BoundTags } from '../bound-tags.ts';

export function storeEstimator(
  {
    id,
    name,
    note,
    replaces,
    outline,
    ...given
  }: CheckedInput<'estimators.deploy'> & { outline: EstimatorOutline },
  context: WriteContext,
): number {
  return context.write((historian) => {
    const { estimators, estimatorVersions, computedTags, tags, events } = historian;
    if ((estimators.idOf(name) ?? id) !== id)
      throw new InputError(
        `There is already an estimator named "${name}". Choose another name, or edit that one.`,
      );
    if (id !== undefined) checkInUse(estimators.get(id), replaces);
    const currentName = (tag: string): string => tags.presentName(tag);
    const runsWhen = given.runsWhen && renameTagsIn(given.runsWhen, currentName);
    const named = new Set([...outline.inputs, ...outline.outputs]);
    const bindings = withBindingsRenamed(
      given.bindings.filter((binding) => named.has(binding.name)),
      currentName,
    );
    const written = new Set<string | null>(
      id === undefined ? [] : computedTags.of(estimators.get(id)).values(),
    );
    const own = [...bindings.map(({ tag }) => tag), ...tagsIn(runsWhen ?? '')].find((tag) =>
      written.has(tag),
    );
    if (own) throw new InputError(`${name} writes ${own}, so it cannot read that tag too. Choose another.`);

    const estimatorId = id ?? estimators.add(name);
    const version = estimatorVersions.add(estimatorId, {
      ...{ ...given, bindings, runsWhen, outline, createdAt: Date.now() },
      note: note ?? (id === undefined ? 'Deployed' : 'Edited'),
    });
    startAnew(historian, { ...estimators.get(estimatorId), name, version });
    events.followRename(estimators.get(estimatorId));
    return estimatorId;
  });
}

export function useEstimatorVersion(
  { id, version, replaces }: CheckedInput<'estimators.useVersion'>,
  context: WriteContext,
): void {
  context.write((historian) => {
    const estimator = historian.estimators.get(id);
    checkInUse(estimator, replaces);
    historian.estimatorVersions.get(id, version);
    if (version !== estimator.version) startAnew(historian, { ...estimator, version });
  });
}

export function restartEstimator(id: number, context: WriteContext): void {
  context.write((historian) => {
    const estimator = historian.estimators.get(id);
    const { outline } = estimator;
    const { newest } = new BoundTags(historian, outline.inputs, outline.outputs, estimator);
    startAnew(historian, { ...estimator, restartedAt: newest, isRunning: true });
  });
}

/** One that is started again carries on from where it stopped. */
export function switchEstimator(
  { id, isRunning }: CheckedInput<'estimators.change'>,
  context: WriteContext,
): void {
  context.write((historian) => {
    const estimator = historian.estimators.get(id);
    if (isRunning === estimator.isRunning) return;
    updateEpisodes(historian.events, estimator, { time: estimator.progress?.newest ?? 0, conditions: [] });
    const progress = estimator.progress && { ...estimator.progress, latches: [], observedTo: null };
    historian.estimators.update({ ...estimator, isRunning, progress, problem: null });
  });
}

export function removeEstimator(id: number, context: WriteContext): void {
  context.write(({ estimators, events, computedTags }) => {
    const estimator = estimators.get(id);
    computedTags.release(estimator);
    events.deleteOf(estimator);
    estimators.delete(id);
  });
}

function checkInUse({ name, version }: StoredEstimator, expected = version): void {
  if (version !== expected)
    throw new InputError(
      `${name} has been changed meanwhile: version ${version} is in use, not ${expected}. Open it again, so that the change is not lost.`,
    );
}

/** Its events go on until its next run, which shows whether their faults do. */
function startAnew(historian: Historian, estimator: StoredEstimator): void {
  historian.checkpoints.keepOnly(estimator.id, () => false);
  historian.samples.changes.forget(estimator.id);
  historian.estimators.update({ ...estimator, progress: null, problem: null });
}
