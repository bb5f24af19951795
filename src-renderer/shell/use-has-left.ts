import { onBeforeRouteLeave } from 'vue-router';

/**
 * Whether the user has set off for another screen, which may still be loading. Work that ends after that must leave
 * the address alone: a second navigation cancels the first.
 */
export function useHasLeft(): () => boolean {
  let hasLeft = false;
  onBeforeRouteLeave(() => {
    hasLeft = true;
  });
  return () => hasLeft;
}
