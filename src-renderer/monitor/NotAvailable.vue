<script setup lang="ts">
import EmptyState from '../components/EmptyState.vue';

defineProps<{ title: string; reason: string }>();
</script>

<template>
  <EmptyState icon="question" :title="title" :text="reason">
    <RouterLink to="/monitor" class="button">Back to the monitor</RouterLink>
  </EmptyState>
</template>
