import { CancelledError } from '../../../src-shared/api/errors.ts';
import type { Log } from './log/log.ts';

const RETRY_AFTER_MS = 15 * 60_000;

/** Keeps heavy work that has failed from being tried at every pass, unless its settings change. */
export class BackOff {
  readonly #log: Log;
  readonly #name: string;
  #failed: { settings: string; time: number; problem: string } | undefined;

  constructor(log: Log, name: string) {
    this.#log = log;
    this.#name = name;
  }

  /** Returns why the work failed, now or a short while ago. */
  async attempt(settings: unknown, now: number, work: () => Promise<void>): Promise<string | null> {
    const failed = this.#failed;
    if (failed?.settings === JSON.stringify(settings) && Math.abs(now - failed.time) < RETRY_AFTER_MS)
      return failed.problem;
    this.#failed = undefined;
    try {
      await work();
      return null;
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      const problem = this.#log.failure(this.#name, error).message;
      this.#failed = { settings: JSON.stringify(settings), time: now, problem };
      return problem;
    }
  }
}
