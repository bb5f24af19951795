<script setup lang="ts">
import { computed } from 'vue';

const props = defineProps<{ values: (number | null)[] }>();

// SVG, not Chart.js: rows come and go by the hundred while a long list scrolls.
const path = computed(() => {
  const good = props.values.filter((value) => value !== null);
  const low = Math.min(...good);
  const span = Math.max(...good) - low;
  return props.values
    .map((value, index, all) => {
      if (value === null) return '';
      const x = (100 * index) / Math.max(1, all.length - 1);
      const y = span > 0 ? 100 - (100 * (value - low)) / span : 50;
      return `${(all[index - 1] ?? null) === null ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
    })
    .join('');
});
</script>

<template>
  <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true"><path :d="path" /></svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 26px;
  overflow: visible;
}
path {
  fill: none;
  stroke: currentcolor;
  stroke-linejoin: round;
  stroke-width: 1.1;
  vector-effect: non-scaling-stroke;
}
</style>
