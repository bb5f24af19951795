import { Piscina } from 'piscina';
import { installation } from '../../../installation.ts';
import type { JobMessage } from './protocol.ts';

const IDLE_TIMEOUT_MS = 30_000;

/** Threads of one kind. One that dies fails the job that it had, and no other. */
export class Pool {
  readonly #piscina: Piscina;
  #isDestroyed = false;

  constructor(minThreads: number, maxThreads: number) {
    this.#piscina = new Piscina({
      minThreads,
      maxThreads,
      idleTimeout: IDLE_TIMEOUT_MS,
      // Dead typed arrays are freed only by a collection, and a large nursery makes those rare. But threads that
      // compute side by side leave no core idle to collect on.
      resourceLimits: { maxYoungGenerationSizeMb: maxThreads > 1 ? 24 : 8 },
    });
    // The death of a thread that had no job.
    this.#piscina.on('error', () => undefined);
    this.#piscina.on('workerDestroy', () => queueMicrotask(() => this.#replaceThread()));
  }

  async run(name: 'run' | 'closeWriter' | 'wake', job?: JobMessage): Promise<unknown> {
    // Named with each job: if it cannot be loaded, the job then fails, and does not wait for a thread for ever.
    const filename = installation.worker;
    try {
      return await this.#piscina.run(job, { filename, name, transferList: job ? [job.port] : [] });
    } catch (error) {
      // A task's own failure comes back as data, so this is the thread's.
      throw stopped(error as NodeJS.ErrnoException);
    }
  }

  /** If the task cannot be loaded, the job that runs it says so. */
  preload(task: string): void {
    this.#piscina.run(task, { filename: installation.worker, name: 'preload' }).catch(() => undefined);
  }

  destroy(): Promise<void> {
    this.#isDestroyed = true;
    return this.#piscina.destroy();
  }

  /** Beyond its minimum, piscina starts a thread only for a new job, and would leave the waiting ones stranded. */
  #replaceThread(): void {
    if (!this.#isDestroyed && this.#piscina.queueSize > 0) this.run('wake').catch(() => undefined);
  }
}

/** The user is shown the first line, and the log keeps both. */
function stopped(cause: NodeJS.ErrnoException): Error {
  const told =
    cause.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'The work ran out of memory. Try it on less data.'
      : 'The work stopped unexpectedly. Try it again.';
  return new Error(`${told}\n${cause.message}`, { cause });
}
