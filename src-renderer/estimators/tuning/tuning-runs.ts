import { reactive, shallowReactive } from 'vue';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { useJob, type Job } from '../../host/use-job.ts';
import type { Subject, TuningForm, TuningInput } from './tuning-form.ts';

/** What the user chose, which the job keeps for a page that comes later. */
interface Choices {
  /** With the model's names and the suggestion that it began from, as JSON. */
  entered: { form: TuningForm; names: string; suggested: string } | null;
  range: TimeRange | null;
}

export interface TuningRun extends Choices {
  job: Job<'estimators.tune', Choices>;
}

/** `onFound` restores the rest of the screen, for a tuning that began before a reload. */
export function newTuningRun(key: string, label: string, onFound?: (input: TuningInput) => void): TuningRun {
  const run: TuningRun = shallowReactive({
    entered: null,
    range: null,
    job: useJob<'estimators.tune', Choices>('estimators.tune', `tuning ${key}`, {
      label,
      onFound(input, { entered, range }) {
        run.range = range;
        // A screen may be showing the form already.
        if (entered && entered.names === run.entered?.names) Object.assign(run.entered.form, entered.form);
        else run.entered ??= entered && { ...entered, form: reactive(entered.form) };
        onFound?.(input);
      },
    }),
  });
  return run;
}

const runs = new Map<string, TuningRun>();

export function openTuningRun(key: string): TuningRun {
  const run = runs.get(key) ?? newTuningRun(`estimator ${key}`, 'Tuning an estimator');
  runs.set(key, run);
  return run;
}

/** What the user entered stays, unless it was for a model with other names. An untouched form follows the suggestion. */
export function openForm(run: TuningRun, { model }: Subject, suggestion: TuningForm): TuningForm {
  const names = JSON.stringify(
    [...model.states, ...model.outputs, ...model.parameters].map(({ name }) => name),
  );
  const { entered } = run;
  if (entered?.names === names && (run.job.input || JSON.stringify(entered.form) !== entered.suggested))
    return entered.form;
  run.entered = { form: reactive(structuredClone(suggestion)), names, suggested: JSON.stringify(suggestion) };
  return run.entered.form;
}

export const startTuning = ({ job, entered, range }: TuningRun, read: () => TuningInput): Promise<void> =>
  job.start(read, { entered, range });
