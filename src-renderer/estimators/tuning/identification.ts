import { reactive } from 'vue';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { TuningReport } from '../../../src-shared/estimators/tuning-report.ts';
import { openBuild } from '../build/builds.ts';
import { emptyDraft, isEdited, typedBindings } from '../build/draft.ts';
import { newTuningRun, startTuning } from './tuning-runs.ts';

// A model from tags alone. The choice and the run outlive their screen.

export const choice = reactive({
  inputs: [] as string[],
  outputs: [] as string[],
  states: null as number | null,
});
export const run = newTuningRun('identification', 'Identifying a model', ({ request }) => {
  if (request.method !== 'identify') return;
  const { inputs = [], outputs, states = null } = request;
  Object.assign(choice, { inputs: [...inputs], outputs: [...outputs], states });
});

export function identify(): Promise<void> {
  return startTuning(run, () => {
    const { inputs, outputs, states } = choice;
    if (outputs.length === 0) throw new InputError('Add at least one output.');
    return {
      data: { from: 'tags', range: run.range ?? undefined },
      request: { method: 'identify', inputs, outputs, states: states ?? undefined },
    };
  });
}

/** Whether the choice is no longer the one that the result was made from. */
export function isOutdated(): boolean {
  const { request, data } = run.job.result?.input ?? {};
  if (request?.method !== 'identify' || data?.from !== 'tags') return false;
  const { inputs, outputs, states = null } = request;
  const made = [inputs, outputs, states, data.range?.from, data.range?.to];
  return (
    JSON.stringify(made) !==
    JSON.stringify([choice.inputs, choice.outputs, choice.states, run.range?.from, run.range?.to])
  );
}

export const wouldLoseEdits = (): boolean => isEdited(openBuild('new', emptyDraft()).draft);

/** Makes it the draft of the Model screen. */
export function draftIdentified({ result, bindings }: TuningReport): void {
  openBuild('new', emptyDraft()).close();
  const { draft } = openBuild('new', emptyDraft());
  Object.assign(draft, { text: result.text, typed: typedBindings(bindings), range: run.range });
}
