import { effectScope, onScopeDispose, shallowReactive } from 'vue';
import type { Progress } from '../../src-shared/api/bridge.ts';
import { toFailure } from '../../src-shared/api/errors.ts';
import type { CallOptions } from './host.ts';

export interface TaskState {
  running: boolean;
  progress: Progress | null;
  error: string | null;
  cancel(): void;
}

export interface Task extends TaskState {
  /** Replaces any earlier run. Gives `undefined` if the work failed, was cancelled or was replaced. */
  run<T>(work: (options: Required<CallOptions>) => Promise<T>): Promise<T | undefined>;
}

/** The state of work that the user waits for. It is cancelled when its owner goes away. */
export function useTask(): Task {
  let current: AbortController | undefined;
  const task: Task = shallowReactive<Task>({
    running: false,
    progress: null,
    error: null,
    cancel: () => current?.abort(),
    async run(work) {
      current?.abort();
      const own = (current = new AbortController());
      Object.assign(task, { running: true, progress: null, error: null });
      try {
        const result = await work({
          signal: own.signal,
          onProgress(progress) {
            if (own === current) task.progress = progress;
          },
        });
        return own === current ? result : undefined;
      } catch (error) {
        const { kind, message } = toFailure(error);
        if (own === current && kind !== 'cancelled') task.error = message;
        return undefined;
      } finally {
        if (own === current) task.running = false;
      }
    },
  });
  onScopeDispose(task.cancel);
  return task;
}

/** A task that goes on when the screen that made it is left. */
export const lastingTask = (create = useTask): Task => effectScope(true).run(create) as Task;
