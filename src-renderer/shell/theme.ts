import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';

const THEME_CHOICES = ['system', 'light', 'dark'] as const;
const STORAGE_KEY = 'sightglass.theme';

export const useTheme = defineStore('theme', () => {
  const choice = ref(THEME_CHOICES.find((name) => name === localStorage.getItem(STORAGE_KEY)) ?? 'system');
  const systemQuery = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(systemQuery.matches);
  systemQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

  const shown = computed(() => {
    if (choice.value !== 'system') return choice.value;
    return systemIsDark.value ? 'dark' : 'light';
  });

  // Synchronous, so that charts find the new colours in the style sheet when they redraw.
  watchEffect(() => (document.documentElement.dataset.theme = shown.value), { flush: 'sync' });
  watchEffect(() => localStorage.setItem(STORAGE_KEY, choice.value));
  return { choice, shown };
});
