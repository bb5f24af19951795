import { shallowReactive } from 'vue';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { EstimationReport } from '../../../src-shared/estimators/estimation.ts';
import { ask } from '../../host/host.ts';
import { lastingTask, type Task } from '../../host/use-task.ts';
import type { CheckedModel } from '../editor/use-model-check.ts';
import { newTuningRun, type TuningRun } from '../tuning/tuning-runs.ts';
import type { Tags } from './bindings.ts';
import type { Draft } from './draft.ts';
import { keptDraft } from './kept-draft.ts';
import { readRequest, type RunRequest } from './run-request.ts';

export interface Run {
  request: RunRequest;
  model: CheckedModel;
  reports: EstimationReport[];
}

/** An estimator in the making. It outlives its screen, so that a run goes on while the user looks elsewhere. */
export interface Build {
  draft: Draft;
  tab: 'model' | 'filters' | 'result' | 'tune';
  running: Task;
  result: Run | null;
  /** Which report is shown, and would be deployed. */
  shown: number;
  tuning: TuningRun;
  /** Forgets the build and its draft. */
  close(): void;
}

const builds = new Map<string, Build>();

export function openBuild(key: string, start: Draft): Build {
  const open = builds.get(key);
  if (open) return open;
  const { draft, discard } = keptDraft(key, start);
  const running = lastingTask();
  const tuning = newTuningRun(`draft ${key}`, 'Tuning a model', ({ text }) => {
    if (text === draft.text) build.tab = 'tune';
  });
  function close(): void {
    tuning.job.close();
    running.cancel();
    discard();
    builds.delete(key);
  }
  const build = shallowReactive<Build>({
    draft,
    tab: 'model',
    running,
    result: null,
    shown: 0,
    tuning,
    close,
  });
  builds.set(key, build);
  return build;
}

export async function runFilters(build: Build, tags: Tags): Promise<void> {
  const draft = { ...build.draft };
  const result = await build.running.run(async (options) => {
    // The check that follows the typing may be a keystroke behind.
    const { model, problems } = await ask('models.check', { text: draft.text }, options);
    if (!model) {
      build.tab = 'model';
      throw new InputError(`Mend the model first. Line ${problems[0].line}: ${problems[0].message}`);
    }
    const request = readRequest(draft, model, tags);
    return { request, model, reports: await ask('estimators.run', request, options) };
  });
  if (!result) return;
  const firstSound = result.reports.findIndex(({ divergence }) => !divergence);
  Object.assign(build, { result, shown: Math.max(0, firstSound), tab: 'result' });
}

export function isOutdated({ draft, result }: Build, tags: Tags): boolean {
  try {
    return (
      !!result && JSON.stringify(readRequest(draft, result.model, tags)) !== JSON.stringify(result.request)
    );
  } catch {
    return true;
  }
}
