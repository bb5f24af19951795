<script setup lang="ts">
import { computed } from 'vue';

/** Long names differ at the end, as `NAME.X.EST` and `NAME.X.UPPER` do, so the middle gives way. */
const KEPT_ENDING = 10;

const { name } = defineProps<{ name: string }>();
const ticked = defineModel<string[]>({ required: true });
const characters = computed(() => [...name]);
</script>

<template>
  <label class="row">
    <input v-model="ticked" type="checkbox" :value="name" />
    <span class="name">
      <span class="visually-hidden">{{ name }}</span>
      <span class="clip" aria-hidden="true" :data-text="characters.slice(0, -KEPT_ENDING).join('')" />
      <span aria-hidden="true" :data-text="characters.slice(-KEPT_ENDING).join('')" />
    </span>
  </label>
</template>

<style scoped>
.name {
  position: relative;
  display: flex;
  min-width: 0;
}
[data-text] {
  white-space: pre;
}
[data-text]::before {
  content: attr(data-text);
}
</style>
