<script setup lang="ts">
import { watchEffect } from 'vue';

const { title, detail = '' } = defineProps<{ title: string; detail?: string }>();
watchEffect(() => (document.title = `${title} · Sightglass`));
</script>

<template>
  <div class="header row">
    <slot name="before" />
    <div class="titles grow">
      <h1 class="clip">{{ title }}</h1>
      <p class="muted breaks">{{ detail }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.header {
  flex: none;
  align-items: flex-start;
  min-height: 32px;
}
/* A detail that does not fit takes a line of its own. */
.titles {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 12px;
}
h1 {
  line-height: 32px;
}
</style>
