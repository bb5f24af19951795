import { getCurrentScope } from 'vue';
import { useNotices } from '../shell/notices.ts';
import { useTask, type Task } from './use-task.ts';

/** A task that changes something. A second press while it runs does nothing, and its failure is never lost. */
export function useAction(): Task {
  const owner = getCurrentScope();
  const task = useTask();
  const { run } = task;
  task.run = async (work) => {
    if (task.running) return undefined;
    const result = await run(work);
    if (task.error && !owner?.active) useNotices().fail(task.error);
    return result;
  };
  return task;
}
