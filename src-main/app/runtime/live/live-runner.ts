import { FailureNotice } from '../failure-notice.ts';
import type { Job } from '../workers/workers.ts';

/** Long enough for the watched folders to be read first, after a start. */
const FEED_CHECK_INTERVAL_MS = 15_000;

/** All that compute from arriving data in one way, such as the soft sensors. */
export interface LiveKind {
  /** Brings them up to date with the historian. One that is up to date costs next to nothing. */
  catchUp(job: Job): Promise<void>;
  /** Marks those whose data are overdue, and tells whether there were any. */
  markStoppedFeeds(now: number): Promise<boolean>;
}

/** Runs whatever computes from live data, one pass at a time. What it writes is not ingested, so cannot set it off. */
export class LiveRunner {
  readonly #failures: FailureNotice;
  readonly #kinds: LiveKind[] = [];
  #lastPass: Promise<void> = Promise.resolve();
  #feedChecks: NodeJS.Timeout | undefined;

  constructor(failures: FailureNotice) {
    this.#failures = failures;
  }

  /** They run in this order. */
  add(...kinds: LiveKind[]): void {
    this.#kinds.push(...kinds);
  }

  start(): void {
    void this.catchUp();
    // The watcher reports a database that fails, and the next check tries again.
    this.#feedChecks = setInterval(
      () => void this.checkFeeds().catch(() => undefined),
      FEED_CHECK_INTERVAL_MS,
    );
  }

  stop(): void {
    clearInterval(this.#feedChecks);
  }

  /** Ends after a pass that began after the call. Never fails: the change that called for it is already stored. */
  catchUp(job: Job = {}): Promise<void> {
    return (this.#lastPass = this.#lastPass.then(() => this.#pass(job)));
  }

  /** When all data stop, nothing sets a pass off, so the clock must. */
  async checkFeeds(now = Date.now()): Promise<void> {
    const marked = await Promise.all(this.#kinds.map((kind) => kind.markStoppedFeeds(now)));
    if (marked.includes(true)) await this.catchUp();
  }

  async #pass(job: Job): Promise<void> {
    try {
      for (const kind of this.#kinds) await kind.catchUp(job);
      this.#failures.clear();
    } catch (error) {
      this.#failures.tell(error);
    }
  }
}
