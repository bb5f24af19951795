<script setup lang="ts">
import { partsOfName } from './name-parts.ts';

/** A name this short fits wherever names are listed. */
const SHORT = 12;

defineProps<{ name: string }>();
</script>

<template>
  <span v-if="name.length <= SHORT" class="whole clip">{{ name }}</span>
  <span v-else class="parts">
    <span class="visually-hidden">{{ name }}</span>
    <span
      v-for="({ text, isDistinct }, index) in partsOfName(name)"
      :key="index"
      class="clip"
      :class="{ shared: !isDistinct && text.length > 2 }"
      aria-hidden="true"
      :data-text="text"
    />
  </span>
</template>

<style scoped>
.whole {
  display: block;
}
.parts {
  position: relative;
  display: flex;
  min-width: 0;
  overflow: hidden;
}
[data-text] {
  flex: none;
  white-space: pre;
}
[data-text]::before {
  content: attr(data-text);
}
.shared {
  flex: 0 1 auto;
  min-width: 1.4em;
}
</style>
