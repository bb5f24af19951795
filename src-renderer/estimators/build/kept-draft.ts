import { effectScope, reactive, watch } from 'vue';
import type { Draft } from './draft.ts';

function stored(key: string): Partial<Draft> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '{}') as Partial<Draft>;
  } catch {
    return {};
  }
}

/** A draft that outlasts a reload, until it is discarded. */
export function keptDraft(name: string, start: Draft): { draft: Draft; discard(): void } {
  const key = `sightglass.model ${name}`;
  const draft = reactive({ ...start, ...stored(key) });
  const saving = effectScope(true);
  saving.run(() => watch(draft, () => localStorage.setItem(key, JSON.stringify(draft))));
  return {
    draft,
    discard() {
      saving.stop();
      localStorage.removeItem(key);
    },
  };
}
