import type { AppEvent } from '../../../src-shared/api/bridge.ts';
import { Log } from './log/log.ts';

interface Audience {
  log: Log;
  emit(event: AppEvent): void;
}

/** Logs each failure of unattended work, and tells the user once: a full disk fails every try in the same way. */
export class FailureNotice {
  readonly #services: Audience;
  readonly #job: string;
  #told = '';

  constructor(services: Audience, job: string) {
    this.#services = services;
    this.#job = job;
  }

  tell(error: unknown): void {
    const failure = this.#services.log.failure(this.#job, error);
    if (failure.kind === 'cancelled' || failure.message === this.#told) return;
    this.#told = failure.message;
    this.#services.emit({ type: 'failed', failure });
  }

  /** The work has succeeded, so the same failure would be news. */
  clear(): void {
    this.#told = '';
  }
}
