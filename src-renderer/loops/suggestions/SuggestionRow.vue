<script setup lang="ts">
import { computed } from 'vue';
import { MODES, type Mode, type ModeCodes } from '../../../src-shared/loops/modes.ts';
import type { ListedSuggestion } from '../../../src-shared/loops/suggestions.ts';

const { suggestion } = defineProps<{ suggestion: ListedSuggestion; busy: boolean }>();
defineEmits<{ accept: []; dismiss: []; restore: [] }>();
/** The user's own meanings, once any differs from those suggested. */
const edited = defineModel<ModeCodes | undefined>('modeCodes');

const meanings = computed(
  () =>
    new Map(
      Object.entries(edited.value ?? (suggestion.kind === 'mode' ? suggestion.values.modeCodes : null) ?? {}),
    ),
);

function setMeaning(code: string, event: Event): void {
  const mode = (event.target as HTMLSelectElement).value as Mode | '';
  const next = new Map(meanings.value);
  if (mode === '') next.delete(code);
  else next.set(code, mode);
  edited.value = Object.fromEntries(next);
}
</script>

<template>
  <li class="row" :aria-label="suggestion.title">
    <div class="grow breaks">
      <p v-if="suggestion.kind === 'mode' && !suggestion.isDismissed" class="row codes">
        <strong>Read the mode of {{ suggestion.values.name }} as</strong>
        <label v-for="code in suggestion.codes" :key="code">
          {{ code }} =
          <select class="input" :value="meanings.get(code) ?? ''" @change="setMeaning(code, $event)">
            <option v-for="mode in MODES" :key="mode" :value="mode">{{ mode }}</option>
            <option value="">not known</option>
          </select>
        </label>
      </p>
      <p v-else>
        <strong>{{ suggestion.title }}</strong>
      </p>
      <p class="muted">{{ suggestion.evidence }}</p>
    </div>
    <button
      v-if="suggestion.isDismissed"
      type="button"
      class="button"
      :disabled="busy"
      @click="$emit('restore')"
    >
      Bring back
    </button>
    <template v-else>
      <button type="button" class="button" :disabled="busy" @click="$emit('accept')">Accept</button>
      <button type="button" class="button quiet" :disabled="busy" @click="$emit('dismiss')">Dismiss</button>
    </template>
  </li>
</template>

<style scoped>
li {
  padding: 8px 14px;
  border-top: 1px solid var(--border);
}
.codes {
  flex-wrap: wrap;
  gap: 4px 12px;
  margin-bottom: 2px;
}
select {
  width: auto;
}
</style>
