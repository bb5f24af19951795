import type { Log } from './log/log.ts';
import type { Job } from './workers/workers.ts';

/** Work that goes by the clock or is woken, one pass at a time. A pass decides for itself whether anything is due. */
export class RepeatingJob {
  readonly #log: Log;
  readonly #name: string;
  readonly #pass: (now: number, job: Job) => Promise<void>;
  isStarted = false;
  #timer: NodeJS.Timeout | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #isQueued = false;

  constructor(log: Log, name: string, pass: (now: number, job: Job) => Promise<void>) {
    this.#log = log;
    this.#name = name;
    this.#pass = pass;
  }

  /** The first pass comes after one interval, so that a start waits for nothing. */
  start(intervalMs?: number): void {
    this.isStarted = true;
    if (intervalMs) this.#timer = setInterval(() => this.wake(), intervalMs);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.isStarted = false;
  }

  wake(): void {
    if (!this.isStarted || this.#isQueued) return;
    this.#isQueued = true;
    this.inTurn(async () => {
      this.#isQueued = false;
      if (this.isStarted) await this.#pass(Date.now(), {});
    }).catch((error: unknown) => this.isStarted && this.#log.failure(this.#name, error));
  }

  run(now: number, job: Job): Promise<void> {
    return this.inTurn(() => this.#pass(now, job));
  }

  /** For other work that must not overlap a pass. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => undefined);
    return done;
  }
}
