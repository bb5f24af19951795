<script setup lang="ts">
import { usePalette, type LineStyle } from './palette.ts';

defineProps<{ line: LineStyle }>();
const palette = usePalette();
</script>

<template>
  <span class="key small">
    <span
      class="stroke"
      :style="{ borderTop: `2px ${line.dashed ? 'dashed' : 'solid'} ${palette[line.colour]}` }"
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
.stroke {
  flex: none;
  width: 16px;
}
</style>
