import { effectScope, nextTick, shallowReactive } from 'vue';
import { toFailure } from '../../src-shared/api/errors.ts';
import type { Input } from '../../src-shared/api/inputs.ts';
import type { JobMethod } from '../../src-shared/api/methods/jobs.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import { call, onHostEvent } from './host.ts';
import type { TaskState } from './use-task.ts';

interface Result<M extends JobMethod> {
  runId: string;
  input: Input<M>;
  output: Output<M>;
}

export interface Job<M extends JobMethod, Note = undefined> extends TaskState {
  /** Of what is running, or ran last. */
  input: Input<M> | null;
  /** It stays if a later run fails or is cancelled. */
  result: Result<M> | null;
  /** What `read` throws becomes the error. The note is JSON. */
  start(read: () => Input<M>, note?: Note): Promise<void>;
  /** Cancels the run, drops the result, and ends this object's use. */
  close(): void;
}

interface JobOptions<M extends JobMethod, Note> {
  /** For the sidebar: "Training a sensor". */
  label: string;
  /** Puts the screen back as it was, for a run that another page started: the one before a reload, mostly. */
  onFound?(input: Input<M>, note: Note): void;
  onResult?(result: Result<M>): void;
  /** However it ended, with its own result if it gave one. */
  onEnd?(result: Result<M> | null): void;
}

/** This page's orders reach the app in turn, and no state is read before they have. */
let orders: Promise<unknown> = Promise.resolve();

/** Follows the app's job of this key. Both outlive the screen, and the job the page too. */
export function useJob<M extends JobMethod, Note = undefined>(
  method: M,
  key: string,
  { label, onFound, onResult, onEnd }: JobOptions<M, Note>,
): Job<M, Note> {
  const scope = effectScope(true);
  let runId: string | undefined;
  let hasEnded = true;
  let latestRead = 0;

  async function refresh(): Promise<void> {
    const own = ++latestRead;
    await orders;
    // After a failure the state stands, until the connection is back.
    const found = await call('jobs.get', { key, known: job.result?.runId }).catch(() => undefined);
    if (own !== latestRead || found === undefined || !scope.active) return;
    if (!found) return end('This run was lost: Sightglass was restarted, or another page discarded it.');
    const { run, result } = found;
    if (run.runId !== runId) {
      [runId, hasEnded] = [run.runId, false];
      Object.assign(job, { input: run.input, progress: null, error: null });
      onFound?.(run.input as Input<M>, run.note as Note);
      // A form that has just been restored clears the error, which therefore comes after.
      await nextTick();
      if (own !== latestRead) return;
    }
    if (result && result !== 'known') {
      job.result = result as Result<M>;
      onResult?.(job.result);
    }
    if (run.state !== 'running') return end(run.error);
    job.running = true;
    job.progress ??= run.progress;
  }

  function end(error: string | null): void {
    if (hasEnded) return;
    hasEnded = true;
    Object.assign(job, { running: false, error });
    onEnd?.(job.result?.runId === runId ? job.result : null);
  }

  function order(send: () => Promise<unknown>): Promise<void> {
    orders = orders.then(send).catch((error: unknown) => (job.error = toFailure(error).message));
    return refresh();
  }

  const job: Job<M, Note> = shallowReactive<Job<M, Note>>({
    running: false,
    progress: null,
    error: null,
    input: null,
    result: null,
    async start(read, note) {
      if (job.running) return;
      let input: Input<M>;
      try {
        // A copy, since the form may change while it runs.
        input = JSON.parse(JSON.stringify(read())) as Input<M>;
      } catch (error) {
        job.error = toFailure(error).message;
        return;
      }
      const run = { key, runId: crypto.randomUUID(), method, input, note, label };
      const before = runId;
      [runId, hasEnded] = [run.runId, false];
      Object.assign(job, { running: true, progress: null, error: null, input });
      const screen = location.hash.slice(1);
      await order(() =>
        call('jobs.start', { ...run, screen }).catch((error: unknown) => {
          end(toFailure(error).message);
          runId = before;
        }),
      );
    },
    cancel() {
      const asked = runId;
      if (asked) void order(() => call('jobs.cancel', { key, runId: asked }));
    },
    close() {
      scope.stop();
      void order(() => call('jobs.forget', { key }));
    },
  });

  scope.run(() => {
    onHostEvent((event) => {
      if (event.type === 'progress' && event.callId === runId) job.progress = event;
      if (event.type === 'changed' && event.topics.includes('jobs')) void refresh();
    });
  });
  void refresh();
  return job;
}
