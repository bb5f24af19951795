<script setup lang="ts">
import { watchEffect } from 'vue';

const { title, detail = '' } = defineProps<{
  title: string;
  detail?: string; /** A long title pushes the detail to a line of its own, and not out of sight. */
  wraps?: boolean;
}>();
watchEffect(() => (document.title = `${title} · Sightglass`));
</script>

<template>
  <div class="header row" :class="{ wraps }">
    <slot name="before" />
    <div class="titles grow">
      <h1 class="clip">{{ title }}</h1>
      <p class="muted clip">{{ detail }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.header {
  flex: none;
  height: 32px;
}
.titles {
  display: flex;
  align-items: baseline;
  gap: 12px;
}
p {
  flex: 1;
}
.wraps {
  height: auto;
  min-height: 32px;
}
.wraps .titles {
  flex-wrap: wrap;
  row-gap: 0;
}
.wraps p {
  flex-basis: auto;
}
</style>
