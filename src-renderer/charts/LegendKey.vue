<script setup lang="ts">
import { usePalette, type LineStyle } from './palette.ts';

defineProps<{ line: LineStyle }>();
const palette = usePalette();
</script>

<template>
  <span class="key small">
    <svg v-if="line.marker" viewBox="-6 -6 12 12" :stroke="palette[line.colour]" aria-hidden="true">
      <path v-if="line.marker === 'cross'" d="M-4-4 4 4M4-4-4 4" stroke-width="2" />
      <circle v-else r="3" stroke-width="1.5" :fill="line.marker === 'dot' ? palette[line.colour] : 'none'" />
    </svg>
    <span
      v-else
      class="stroke"
      :style="{
        borderTop: `2px ${line.dotted ? 'dotted' : line.dashed ? 'dashed' : 'solid'} ${palette[line.colour]}`,
      }"
    />
    <slot />
  </span>
</template>

<style scoped>
.key {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  max-width: 100%;
}
svg {
  flex: none;
  width: 12px;
}
.stroke {
  flex: none;
  width: 16px;
}
</style>
