import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { toFailure } from '../../src-shared/api/errors.ts';
import { onHostEvent } from '../host/host.ts';

const SHOWN_FOR_MS = 6000;

/** One passing message. A failure, or one that leads to a screen, stays until it is dismissed or replaced. */
export const useNotices = defineStore('notices', () => {
  const current = shallowRef<{ text: string; failed: boolean; screen?: string } | null>(null);

  function dismiss(): void {
    current.value = null;
  }
  function tell(text: string): void {
    const notice = (current.value = { text, failed: false });
    setTimeout(() => current.value === notice && dismiss(), SHOWN_FOR_MS);
  }
  function fail(error: unknown): void {
    current.value = { text: toFailure(error).message, failed: true };
  }
  function pointTo(screen: string, text: string, failed: boolean): void {
    current.value = { text, failed, screen };
  }
  onHostEvent((event) => {
    if (event.type === 'failed') current.value = { text: event.failure.message, failed: true };
  });
  return { current, tell, fail, pointTo, dismiss };
});
