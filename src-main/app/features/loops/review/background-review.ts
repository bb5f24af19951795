import { CancelledError } from '../../../../../src-shared/api/errors.ts';
import { isStructural, type SampleChanges } from '../../../ingest/sample-changes.ts';
import type { Services } from '../../../runtime/services.ts';
import { reviewLoops } from './review-loops.ts';

/** A small batch hardly moves a verdict, so batches get reviews for at most a twentieth of the time. */
const REST_PER_WORK = 20;
const LEAST_REST_MS = 30_000;

/** Once started, reviews whenever the loops or their samples change. One review runs at a time. */
export class BackgroundReview {
  readonly #services: Services;
  #isStarted = false;
  #isRunning = false;
  #due: 'now' | 'after-rest' | null = null;
  #resting: NodeJS.Timeout | undefined;

  constructor(services: Services) {
    this.#services = services;
  }

  start(): void {
    this.#isStarted = true;
    this.#request('now');
  }

  stop(): void {
    this.#isStarted = false;
    clearTimeout(this.#resting);
  }

  /** The user has changed a loop, or its record. */
  followLoops(): void {
    this.#services.changed('loops', 'events');
    this.#request('now');
  }

  async followSamples({ changes, isUnattended }: SampleChanges): Promise<void> {
    if (changes !== 'all' && !isStructural(changes)) {
      // A database that cannot be read is for the review to report.
      const used = await this.#services
        .read(({ loops }) => loops.tagsInUse(changes.map(({ tag }) => tag)))
        .catch(() => null);
      if (used && !changes.some(({ tag }) => used.has(tag))) return;
      this.#services.changed('loops');
    }
    this.#request(isUnattended ? (this.#due ?? 'after-rest') : 'now');
  }

  #request(due: 'now' | 'after-rest'): void {
    this.#due = due;
    if (this.#isStarted) void this.#reviewIfDue();
  }

  #rest(workMs: number): void {
    clearTimeout(this.#resting);
    const wake = (): void => {
      this.#resting = undefined;
      void this.#reviewIfDue();
    };
    this.#resting = setTimeout(wake, Math.max(LEAST_REST_MS, REST_PER_WORK * workMs)).unref();
  }

  /** A loop with no verdict at all does not wait for the rest to end. */
  async #isTime(): Promise<boolean> {
    if (!this.#isStarted || !this.#due) return false;
    const hasNewLoop =
      this.#due === 'after-rest' && (await this.#services.read(({ loops }) => loops.hasUnreviewed()));
    return this.#isStarted && (hasNewLoop || this.#due === 'now' || !this.#resting);
  }

  async #reviewIfDue(): Promise<void> {
    if (this.#isRunning) return;
    const services = this.#services;
    this.#isRunning = true;
    let hasReviewed = false;
    try {
      while (await this.#isTime()) {
        this.#due = null;
        hasReviewed = true;
        const startedAt = performance.now();
        const reviewed = await reviewLoops(services, {
          onProgress: (progress) => services.emit({ type: 'reviewing', progress }),
        });
        if (reviewed > 0) this.#rest(performance.now() - startedAt);
      }
    } catch (error) {
      if (this.#isStarted && !(error instanceof CancelledError))
        services.emit({ type: 'failed', failure: services.log.failure('review', error) });
    } finally {
      this.#isRunning = false;
      if (hasReviewed) services.emit({ type: 'reviewing', progress: null });
    }
  }
}
