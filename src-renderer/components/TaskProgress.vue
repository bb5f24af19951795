<script setup lang="ts">
import type { TaskState } from '../host/use-task.ts';
import MessageBox from './MessageBox.vue';
import ProgressBar from './ProgressBar.vue';

defineProps<{ task: TaskState; label: string }>();
</script>

<template>
  <div v-if="task.running" class="progress row">
    <ProgressBar class="grow" :label="task.progress?.message || label" :fraction="task.progress?.fraction" />
    <button type="button" class="button" @click="task.cancel()">Cancel</button>
  </div>
  <MessageBox v-else-if="task.error" kind="error">{{ task.error }}</MessageBox>
</template>

<style scoped>
.progress {
  gap: 14px;
  text-align: left;
}
</style>
