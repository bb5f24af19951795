import { reactive, shallowReactive } from 'vue';
import type { FittedMethod } from '../../../src-shared/sensors/sensor-file.ts';
import type { InputSuggestion, Recipe, TrainingReport } from '../../../src-shared/sensors/training.ts';
import { ask } from '../../host/host.ts';
import { useJob, type Job } from '../../host/use-job.ts';
import { lastingTask, type Task } from '../../host/use-task.ts';
import { advisedInputs, draftOf, readDraft, type Draft } from './draft.ts';

export interface Training {
  trainingId: string;
  report: TrainingReport;
  target: string;
  /** The recipe as JSON, to tell whether the form has changed since. */
  recipe: string;
}

/** A sensor in the making. It outlives its screen. */
export interface Build {
  draft: Draft;
  tab: 'set-up' | 'result';
  suggested: { target: string; list: InputSuggestion[] } | null;
  suggesting: Task;
  training: Job<'sensors.train'>;
  result: Training | null;
  /** The candidate that is shown, and would be deployed. */
  method: FittedMethod;
}

const builds = new Map<string, Build>();

/** The build under this key, started from the recipe if there is none yet. */
export function openBuild(key: string, recipe?: Recipe): Build {
  const open = builds.get(key);
  if (open) return open;
  const build: Build = shallowReactive<Build>({
    draft: reactive(draftOf(recipe)),
    tab: 'set-up',
    suggested: null,
    suggesting: lastingTask(),
    training: useJob('sensors.train', `training ${key}`, {
      label: 'Training a sensor',
      onFound: (input) => Object.assign(build.draft, draftOf(input.recipe as Recipe)),
      onResult({ input, output }) {
        const result = { ...output, target: input.recipe.target, recipe: JSON.stringify(input.recipe) };
        Object.assign(build, { result, method: output.report.chosen, tab: 'result' });
      },
    }),
    result: null,
    method: 'ridge',
  });
  builds.set(key, build);
  return build;
}

export function closeBuild(key: string): void {
  builds.get(key)?.suggesting.cancel();
  builds.get(key)?.training.close();
  builds.delete(key);
}

/** Ticks the advised inputs, unless the user has ticked some. */
export async function suggestInputs(build: Build): Promise<void> {
  const { draft } = build;
  const { target } = draft;
  if (build.suggested?.target === target) return build.suggesting.cancel();
  const wereSuggested =
    build.suggested && String(advisedInputs(build.suggested.list)) === String(draft.inputs);
  draft.inputs = wereSuggested ? [] : draft.inputs.filter((input) => input !== target);
  build.suggested = null;
  const list = await build.suggesting.run((options) => ask('sensors.suggest', { target }, options));
  if (!list || draft.target !== target) return;
  build.suggested = { target, list };
  if (draft.inputs.length === 0) draft.inputs = advisedInputs(list);
}

export const train = ({ training, draft }: Build): Promise<void> =>
  training.start(() => ({ recipe: readDraft(draft) }));

export function isOutdated({ draft, result }: Build): boolean {
  try {
    return JSON.stringify(readDraft(draft)) !== result?.recipe;
  } catch {
    return true;
  }
}
