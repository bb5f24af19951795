<script setup lang="ts">
defineProps<{ label: string; fraction: number | undefined }>();
</script>

<template>
  <div>
    <div class="small muted clip" aria-hidden="true">{{ label }}</div>
    <div
      class="track"
      role="progressbar"
      :aria-label="label"
      :aria-valuenow="fraction && Math.round(100 * fraction)"
    >
      <div v-if="fraction" class="done" :style="{ width: `${100 * fraction}%` }" />
      <div v-else class="done sweeping" />
    </div>
  </div>
</template>

<style scoped>
.track {
  height: 4px;
  margin-top: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}
.done {
  height: 100%;
  background: var(--primary);
  transition: width 0.2s;
}
.sweeping {
  width: 25%;
}
@media (prefers-reduced-motion: no-preference) {
  .sweeping {
    animation: sweep 1.2s linear infinite;
  }
}
@keyframes sweep {
  from {
    translate: -100%;
  }
  to {
    translate: 400%;
  }
}
</style>
