<script setup lang="ts">
import AppIcon from './AppIcon.vue';
import type { IconName } from './icons.ts';

defineProps<{ icon: IconName; title: string; text: string }>();
</script>

<template>
  <div class="empty stack grow">
    <div class="emblem muted"><AppIcon :name="icon" :size="26" /></div>
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  padding: 32px;
  text-align: center;
}
.empty.card {
  min-height: 320px;
}
.emblem {
  display: flex;
  padding: 15px;
  border-radius: 50%;
  background: var(--selected);
}
h2 {
  font-size: 18px;
}
p {
  max-width: 490px;
  text-wrap: balance;
  margin-bottom: 8px;
}
</style>
