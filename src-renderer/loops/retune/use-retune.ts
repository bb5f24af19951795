import { computed, shallowRef, watch, type ShallowRef } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import { listValuesOf } from '../../../src-shared/loops/list-columns.ts';
import { readListedTuning } from '../../../src-shared/loops/listed-tuning.ts';
import type { AppliedTuning, LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { ask } from '../../host/host.ts';
import { useTask, type Task } from '../../host/use-task.ts';
import { useHasLeft } from '../../shell/use-has-left.ts';

interface RetuneSearch {
  /** The range is kept with its answer, so that advice is never shown under another range's name. */
  shown: ShallowRef<{ retune: LoopRetune; range: TimeRange | undefined; basis: string } | undefined>;
  task: Task;
  /** The loop's settings have changed since the answer that is shown. */
  isOutdated(): boolean;
  /** Without a range, the latest history is searched. */
  search(range: TimeRange | undefined): Promise<void>;
}

/** Searches at once, and again when the loop's settings change. New data alone do not move advice under the user. */
export function useRetune(
  loop: () => LoopSummary,
  form: () => ControllerForm,
  applied: () => AppliedTuning[],
): RetuneSearch {
  const [route, router, hasLeft] = [useRoute(), useRouter(), useHasLeft()];
  const task = useTask();
  const shown: RetuneSearch['shown'] = shallowRef();
  const basis = computed(() => {
    const { repairedAt, overrule } = loop();
    const finding = overrule && [overrule.cause, overrule.finding];
    return JSON.stringify([
      listValuesOf(loop()),
      readListedTuning(loop(), form()),
      applied(),
      repairedAt,
      finding,
    ]);
  });

  // The address holds the range, so that it outlives a reload.
  const [from, to] = [route.query.from, route.query.to].map((end) => Number(end ?? NaN));
  let asked = from <= to ? { from, to } : undefined;

  async function search(range: TimeRange | undefined): Promise<void> {
    asked = range;
    const askedOn = basis.value;
    const retune = await task.run((options) => ask('loops.retune', { loop: loop().id, range }, options));
    if (!retune) return;
    shown.value = { retune, range, basis: askedOn };
    if (!hasLeft()) await router.replace({ query: { ...range } });
  }

  watch(basis, () => search(task.running || !shown.value ? asked : shown.value.range), { immediate: true });
  return { shown, task, search, isOutdated: () => shown.value?.basis !== basis.value };
}
