import { CancelledError, toFailure } from '../../../src-shared/errors.ts';
import type { Services } from '../services.ts';
import { reviewLoops } from './review-loops.ts';

/** Reviews at once, and again whenever data or loops change. One review runs at a time. */
export function reviewInBackground(services: Services): void {
  let isRunning = false;
  let isDue = false;

  const review = async (): Promise<void> => {
    isDue = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isDue) {
        isDue = false;
        await reviewLoops(services, {
          onProgress: (progress) => services.emit({ type: 'reviewing', progress }),
        });
      }
    } catch (error) {
      if (!(error instanceof CancelledError)) services.emit({ type: 'failed', failure: toFailure(error) });
    } finally {
      isRunning = false;
      services.emit({ type: 'reviewing', progress: null });
    }
  };

  services.onEvent((event) => {
    if (event.type === 'changed' && !event.topics.includes('verdicts')) void review();
  });
  void review();
}
