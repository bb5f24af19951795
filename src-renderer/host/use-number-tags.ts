import { computed, type ComputedRef } from 'vue';
import type { TagSummary } from '../../src-shared/tags.ts';
import { useQuery } from './use-query.ts';
import type { Task } from './use-task.ts';

/** The tags that hold numbers, by name. */
export function useNumberTags(): {
  tags: ComputedRef<Map<string, TagSummary>>;
  isLoaded: ComputedRef<boolean>;
  task: Task;
} {
  const { data, task } = useQuery('tags.list', () => ({}), 'tags');
  const tags = computed(
    () => new Map(data.value?.filter(({ kind }) => kind === 'number').map((tag) => [tag.name, tag])),
  );
  return { tags, isLoaded: computed(() => data.value !== undefined), task };
}
