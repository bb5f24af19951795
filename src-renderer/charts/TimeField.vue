<script setup lang="ts">
import { ref, watch } from 'vue';
import { formatTime, isElapsed, parseTime } from '../components/text.ts';

const props = defineProps<{ label: string; time: number }>();
const emit = defineEmits<{ enter: [time: number] }>();
const text = ref('');
watch(
  () => props.time,
  (time) => (text.value = formatTime(time)),
  { immediate: true },
);

function commit(event: Event): void {
  const input = event.target as HTMLInputElement;
  const time = parseTime(text.value, isElapsed(props.time));
  if (Number.isNaN(time)) {
    input.setCustomValidity(`Write the time like this: ${formatTime(props.time)}`);
    input.reportValidity();
    return;
  }
  // A time outside the data moves nothing, and the field must still tell the truth.
  text.value = formatTime(props.time);
  emit('enter', time);
}
</script>

<template>
  <label class="row small muted">
    {{ label }}
    <input
      v-model="text"
      class="input"
      :class="{ elapsed: isElapsed(time) }"
      :title="isElapsed(time) ? 'Hours:minutes:seconds' : 'Year-month-day hours:minutes:seconds'"
      @input="($event.target as HTMLInputElement).setCustomValidity('')"
      @change="commit"
    />
  </label>
</template>

<style scoped>
input {
  width: 154px;
  border-color: var(--border);
  color: var(--text);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
.elapsed {
  width: 84px;
}
</style>
