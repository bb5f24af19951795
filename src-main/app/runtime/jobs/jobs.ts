import type { AppEvent } from '../../../../src-shared/api/bridge.ts';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { JobMethod, JobOutputs, JobResult, JobRun } from '../../../../src-shared/api/methods/jobs.ts';
import type { Log } from '../log/log.ts';
import type { Job } from '../workers/workers.ts';

/** Of those that have ended. A result can take megabytes. */
const MOST_KEPT = 12;

export type CallMethod = (method: JobMethod, input: unknown, job: Job) => Promise<unknown>;

interface Entry {
  run: JobRun;
  controller: AbortController;
  result: JobResult | null;
  /** Stands unless the run gives another. */
  earlier: JobResult | null;
}

/** Long calls that belong to the app, so that any page can follow them, cancel them and fetch their results. */
export class Jobs {
  readonly #entries = new Map<string, Entry>();
  readonly #call: CallMethod;
  readonly #log: Log;
  readonly #emit: (event: AppEvent) => void;

  constructor(call: CallMethod, log: Log, emit: (event: AppEvent) => void) {
    this.#call = call;
    this.#log = log;
    this.#emit = emit;
  }

  start({ key, method, ...asked }: CheckedInput<'jobs.start'>): void {
    const last = this.#entries.get(key);
    if (last?.run.state === 'running')
      throw new InputError('This is already running. Wait for it, or cancel it.');
    const entry: Entry = {
      run: { ...asked, state: 'running', progress: null, error: null },
      controller: new AbortController(),
      result: null,
      earlier: last?.result ?? last?.earlier ?? null,
    };
    // A map keeps the order of insertion, which then is that of age.
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    const ended = [...this.#entries].filter(([, { run }]) => run.state !== 'running');
    for (const [old] of ended.slice(0, -MOST_KEPT)) this.#entries.delete(old);
    this.#announce();
    void this.#finish(method, entry);
  }

  get({ key, known }: CheckedInput<'jobs.get'>): JobOutputs['jobs.get'] {
    const entry = this.#entries.get(key);
    if (!entry) return null;
    const result = entry.result ?? entry.earlier;
    return { run: { ...entry.run }, result: result && result.runId === known ? 'known' : result };
  }

  running(): JobOutputs['jobs.running'] {
    return [...this.#entries].flatMap(([key, { run }]) => {
      const { state, runId, label, screen, progress } = run;
      return state === 'running' ? { key, runId, label, screen, progress } : [];
    });
  }

  cancel({ key, runId }: CheckedInput<'jobs.cancel'>): void {
    const entry = this.#entries.get(key);
    if (entry?.run.runId !== runId) return;
    entry.controller.abort();
    if (entry.run.state !== 'done') return;
    entry.run.state = 'cancelled';
    entry.result = null;
    this.#announce();
  }

  forget(key: string): void {
    this.#entries.get(key)?.controller.abort();
    if (this.#entries.delete(key)) this.#announce();
  }

  async #finish(method: JobMethod, entry: Entry): Promise<void> {
    const { run } = entry;
    const { runId, input } = run;
    const { signal } = entry.controller;
    const outcome = await this.#log.outcome(method, () =>
      this.#call(method, input, {
        signal,
        onProgress: (progress) => {
          run.progress = progress;
          this.#emit({ type: 'progress', callId: runId, ...progress });
        },
      }),
    );
    if (signal.aborted || (!outcome.ok && outcome.failure.kind === 'cancelled')) run.state = 'cancelled';
    else if (outcome.ok) {
      run.state = 'done';
      entry.result = { runId, input, output: outcome.value };
    } else {
      run.state = 'failed';
      run.error = outcome.failure.message;
    }
    this.#announce();
  }

  #announce(): void {
    this.#emit({ type: 'changed', topics: ['jobs'] });
  }
}
