<script setup lang="ts">
import AppIcon from './AppIcon.vue';
import type { IconName } from './icons.ts';

defineProps<{ icon: IconName; label: string }>();
</script>

<template>
  <button type="button" class="button square" :aria-label="label" :title="label">
    <AppIcon :name="icon" />
  </button>
</template>
