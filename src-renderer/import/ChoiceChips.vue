<script setup lang="ts">
import { computed } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { describeChoices } from '../../src-shared/display/read-options.ts';
import IconButton from '../components/IconButton.vue';

defineProps<{ title: string; locked: boolean }>();
const options = defineModel<ReadOptions>({ required: true });
const choices = computed(() => describeChoices(options.value));
</script>

<template>
  <div v-if="choices.length" class="chips small">
    <span class="muted">{{ title }}</span>
    <ul class="chips" :aria-label="title">
      <li v-for="{ text, without } in choices" :key="text">
        {{ text }}
        <IconButton
          class="quiet"
          icon="close"
          :label="`Drop ${text}`"
          :disabled="locked"
          @click="options = without"
        />
      </li>
    </ul>
  </div>
</template>

<style scoped>
.chips {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 6px;
}
ul {
  padding: 0;
}
li {
  display: flex;
  align-items: center;
  padding-left: 8px;
  border-radius: 5px;
  background: var(--selected);
}
li button {
  width: 24px;
  height: 24px;
}
</style>
