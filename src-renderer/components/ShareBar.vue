<script setup lang="ts">
/** From 0 to 1. */
defineProps<{ share: number }>();
</script>

<template>
  <span class="share row">
    <span class="track"><span :style="{ width: `${100 * share}%` }" /></span>
    <span class="numeric">{{ Math.round(100 * share) }} %</span>
  </span>
</template>

<style scoped>
.share {
  gap: 4px;
  white-space: nowrap;
}
.track {
  display: flex;
  flex: 1;
  min-width: 36px;
  height: 6px;
  background: var(--grid);
}
.track span {
  background: var(--line-soft);
}
.numeric {
  min-width: 38px;
}
</style>
