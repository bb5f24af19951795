<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue';
import type { Finding } from './reading.ts';

defineProps<{ reading: Finding }>();
</script>

<template>
  <span class="badge" :class="{ attention: reading.isAbnormal }">
    <AppIcon :name="reading.icon" :size="13" />{{ reading.state }}
  </span>
</template>
