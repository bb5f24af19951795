<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue';
import type { Reading } from './reading.ts';

defineProps<{ reading: Reading }>();
</script>

<template>
  <span class="badge" :class="{ attention: reading.isAbnormal }">
    <AppIcon :name="reading.icon" :size="13" />{{ reading.state }}
  </span>
</template>
