<script setup lang="ts">
import AppIcon from './AppIcon.vue';

defineProps<{ to: string; label: string }>();
</script>

<template>
  <RouterLink :to="to" class="button square" :aria-label="label" :title="label"
    ><AppIcon name="left"
  /></RouterLink>
</template>
