import { onWatcherCleanup, shallowReactive, watch } from 'vue';
import type { ModelProblem, ModelSpec } from '../../../src-shared/estimators/model.ts';
import { ask } from '../../host/host.ts';
import { useTask, type Task } from '../../host/use-task.ts';

const TYPING_PAUSE_MS = 250;

export type CheckedModel = ModelSpec & { isLinear: boolean };

export interface ModelCheck {
  problems: ModelProblem[];
  /** The last text that had no mistake, so that the rest of the screen holds still during an edit. */
  sound: { text: string; model: CheckedModel } | null;
  task: Task;
}

export function useModelCheck(source: () => string): ModelCheck {
  const check = shallowReactive<ModelCheck>({ problems: [], sound: null, task: useTask() });

  async function run(text: string): Promise<void> {
    if (!text.trim()) return void Object.assign(check, { problems: [], sound: null });
    const answer = await check.task.run((options) => ask('models.check', { text }, options));
    if (!answer || text !== source()) return;
    check.problems = answer.problems;
    if (answer.model) check.sound = { text, model: answer.model };
  }

  watch(source, (text) => {
    const timer = setTimeout(() => void run(text), TYPING_PAUSE_MS);
    onWatcherCleanup(() => clearTimeout(timer));
  });
  void run(source());
  return check;
}
