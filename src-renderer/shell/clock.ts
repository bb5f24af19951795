import { defineStore } from 'pinia';
import { onScopeDispose, ref } from 'vue';
import { useQuery } from '../host/use-query.ts';

/** One time for all that shows an age, so that no two disagree. */
export const useClock = defineStore('clock', () => {
  const { data: dataAge } = useQuery('data.age', () => ({}), 'tags');
  const now = ref(Date.now());
  const ticking = setInterval(() => (now.value = Date.now()), 1000);
  onScopeDispose(() => clearInterval(ticking));
  return { now, dataAge };
});
