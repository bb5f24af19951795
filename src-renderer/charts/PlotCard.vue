<script setup lang="ts">
import type { Plot } from './plot.ts';
import XyChart from './XyChart.vue';

defineProps<{
  title: string;
  /** How to read the plot. */
  guide: string;
  plot: Plot | null;
  /** Why there is no plot. */
  missing: string;
}>();
</script>

<template>
  <section class="card padded stack" :aria-label="title">
    <div>
      <h2>{{ title }}</h2>
      <p class="small muted">{{ guide }}</p>
    </div>
    <XyChart v-if="plot" :label="`Plot: ${title}`" v-bind="plot" />
    <p v-else class="missing grow muted">{{ missing }}</p>
    <slot />
  </section>
</template>

<style scoped>
.missing {
  display: grid;
  min-height: 90px;
  padding: 16px 48px;
  place-items: center;
  border-radius: 6px;
  background: var(--surface-raised);
  font-size: 13px;
  text-align: center;
}
</style>
