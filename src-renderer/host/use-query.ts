import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import type { Topic } from '../../src-shared/api/bridge.ts';
import type { Input, Method } from '../../src-shared/api/inputs.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import { ask, connected, onHostEvent } from './host.ts';
import { useTask, type Task } from './use-task.ts';

/** A batch of imports sends a burst of changes, which one reload can answer. */
const RELOAD_DELAY_MS = 150;

export interface Query<T> {
  /** The last answer. It stays while the next one loads, so that screens do not flicker. */
  data: ShallowRef<T | undefined>;
  task: Task;
  reload(): Promise<void>;
}

/** Keeps a method's answer current: it asks again when the input or a topic changes. A `null` input waits. */
export function useQuery<M extends Method>(
  method: M,
  input: () => Input<M> | null,
  ...topics: Topic[]
): Query<Output<M>> {
  const data = shallowRef<Output<M>>();
  const task = useTask();
  let timer: number | undefined;

  async function reload(): Promise<void> {
    const value = input();
    if (value === null) return;
    const answer = await task.run((options) => ask(method, value, options));
    if (answer !== undefined) data.value = answer;
  }

  // Waits for a slow answer, which a steady stream of changes would otherwise replace for ever.
  function reloadSoon(): void {
    timer ??= window.setTimeout(() => {
      timer = undefined;
      if (task.running) reloadSoon();
      else void reload();
    }, RELOAD_DELAY_MS);
  }

  watch(() => JSON.stringify(input()), reload, { immediate: true });
  watch(connected, (isBack) => isBack && reloadSoon());
  onHostEvent((event) => {
    if (event.type === 'changed' && topics.some((topic) => event.topics.includes(topic))) reloadSoon();
  });
  onScopeDispose(() => clearTimeout(timer));
  return { data, task, reload };
}
