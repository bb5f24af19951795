import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useQuery } from '../host/use-query.ts';

/** The watched folders, loaded once for the screen, the sidebar and the warning above every screen. */
export const useFolders = defineStore('folders', () => {
  // An import that is undone changes its file's state.
  const { data: all, task } = useQuery('folders.list', () => ({}), 'watching', 'imports');
  return {
    all,
    error: computed(() => task.error),
    failedCount: computed(() => (all.value ?? []).reduce((sum, { failedCount }) => sum + failedCount, 0)),
  };
});
