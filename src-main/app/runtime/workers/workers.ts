import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import type { Progress } from '../../../../src-shared/api/bridge.ts';
import { CancelledError, toOutcome, unwrap, type Outcome } from '../../../../src-shared/api/errors.ts';
import type { Task, TaskFunction } from './define-tasks.ts';
import { Pool } from './pool.ts';
import type { JobMessage, Thread } from './protocol.ts';

/** How a caller follows and stops its work. */
export interface Job {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Result<Run extends TaskFunction> = Promise<Awaited<ReturnType<Run>>>;
type Ask<Run extends TaskFunction> = Parameters<Run>[1] extends { ask: infer Asking } ? Asking : never;

let earlyWriter: Pool | undefined;

/**
 * A thread takes as long to load its code as the app does. For a host that knows its first task, this lets both load at
 * once. The next `Workers` takes the thread over.
 */
export function startWriterFor({ name }: Task): void {
  earlyWriter = new Pool(1, 1);
  earlyWriter.preload(name);
}

/**
 * The worker threads: one that writes to the database, one per core that computes, and one for short work that must
 * not queue behind those. Each starts on first use.
 */
export class Workers {
  readonly threads = availableParallelism();
  readonly #database: string;
  readonly #closing = new AbortController();
  readonly #running = new Set<Promise<unknown>>();
  readonly #pools: Partial<Record<Thread, Pool>>;

  constructor(database: string) {
    this.#database = database;
    this.#pools = { write: earlyWriter };
    earlyWriter = undefined;
  }

  run<Run extends TaskFunction>(task: Task<Run>, input: Parameters<Run>[0], job: Job = {}): Result<Run> {
    return this.#run(task, input, job);
  }

  /** For a task on a thread of its own, since it waits for those that compute and must not take one of their places. */
  steer<Run extends TaskFunction>(
    task: Task<Run>,
    input: Parameters<Run>[0],
    job: Job,
    answer: Ask<Run>,
  ): Result<Run> {
    return this.#run(task, input, job, answer as (question: never) => Promise<unknown>);
  }

  /** Cancels what is running and waits for it, so that no transaction is cut off. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled(this.#running);
    const { compute, quick, steer, write } = this.#pools;
    await compute?.destroy();
    await quick?.destroy();
    await steer?.destroy();
    await write?.run('closeWriter');
    await write?.destroy();
  }

  async #run<Value>(
    { name, thread }: Task,
    input: unknown,
    job: Job,
    answer?: (question: never) => Promise<unknown>,
  ): Promise<Value> {
    const signal = AbortSignal.any([this.#closing.signal, ...(job.signal ? [job.signal] : [])]);
    if (signal.aborted) throw new CancelledError();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancelled, 0, 1);
    const { port1, port2 } = new MessageChannel();
    port1.on('message', (sent: Progress | { question: never }) => {
      if (!('question' in sent)) return job.onProgress?.(sent);
      void toOutcome(async () => answer?.(sent.question)).then((outcome) => port1.postMessage(outcome));
    });
    signal.addEventListener('abort', cancel);
    const message: JobMessage = { task: name, input, database: this.#database, cancelled, port: port2 };
    const pool = (this.#pools[thread] ??=
      thread === 'compute' || thread === 'steer' ? new Pool(0, this.threads) : new Pool(1, 1));
    const running = pool.run('run', message);
    this.#running.add(running);
    try {
      return unwrap((await running) as Outcome<Value>);
    } finally {
      this.#running.delete(running);
      signal.removeEventListener('abort', cancel);
      port1.close();
    }
  }
}
