<script setup lang="ts">
import type { ReadOptions } from '../../src-shared/api/inputs.ts';

const options = defineModel<ReadOptions>({ required: true });
const zones = new Set([options.value.timezone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')]);
</script>

<template>
  <label class="row small muted" title="For clock times that carry no offset from UTC">
    Time zone
    <select v-model="options.timezone" class="input">
      <option v-for="zone in zones" :key="zone">{{ zone }}</option>
    </select>
  </label>
</template>

<style scoped>
select {
  width: 210px;
  color: var(--text);
}
</style>
