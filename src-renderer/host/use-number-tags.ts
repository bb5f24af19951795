import { computed, type ComputedRef } from 'vue';
import type { TagSummary } from '../../src-shared/series/tags.ts';
import { useTags } from './use-tags.ts';
import type { Task } from './use-task.ts';

/** The tags that hold numbers, by name, and the names of the others. */
export function useNumberTags(): {
  tags: ComputedRef<Map<string, TagSummary>>;
  textTags: ComputedRef<string[]>;
  isLoaded: ComputedRef<boolean>;
  task: Task;
} {
  const { tags: all, task } = useTags();
  const tags = computed(
    () => new Map(all.value?.filter(({ kind }) => kind === 'number').map((tag) => [tag.name, tag])),
  );
  const textTags = computed(() =>
    (all.value ?? []).filter(({ kind }) => kind === 'text').map(({ name }) => name),
  );
  return { tags, textTags, isLoaded: computed(() => all.value !== undefined), task };
}
