<script setup lang="ts">
import { useId } from 'vue';
import { capitalise } from '../../../src-shared/display/text.ts';
import { SENSITIVITY_TARGETS, SPEED_INDEXES, SPEEDS } from '../../../src-shared/loops/retune.ts';

/** What the chosen speed holds to. */
defineProps<{ aim: string }>();
/** An index into `SENSITIVITY_TARGETS`. */
const speed = defineModel<number>({ required: true });
const id = useId();
</script>

<template>
  <div>
    <div class="ends row">
      <label :for="id">Speed</label>
      <span class="small muted">{{ aim }}</span>
    </div>
    <input
      :id="id"
      v-model.number="speed"
      type="range"
      min="0"
      :max="SENSITIVITY_TARGETS.length - 1"
      :aria-valuetext="aim"
    />
    <div class="ends row">
      <button
        v-for="name in SPEEDS"
        :key="name"
        type="button"
        class="small"
        :aria-pressed="speed === SPEED_INDEXES[name]"
        @click="speed = SPEED_INDEXES[name]"
      >
        {{ capitalise(name) }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.ends {
  justify-content: space-between;
  font-size: 13px;
}
input {
  display: block;
  width: 100%;
  margin: 4px 0 0;
  accent-color: var(--primary);
}
button {
  padding: 2px 0;
  border: 0;
  background: none;
  color: var(--text-muted);
}
button:hover,
button[aria-pressed='true'] {
  color: var(--text);
  text-decoration: underline;
  text-underline-offset: 3px;
}
</style>
