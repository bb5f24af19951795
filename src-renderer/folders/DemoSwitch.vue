<script setup lang="ts">
import { SwitchRoot, SwitchThumb } from 'reka-ui';
import TaskProgress from '../components/TaskProgress.vue';
import { demoTask as task, turnDemo } from './demo-task.ts';

defineProps<{ isRunning: boolean }>();
</script>

<template>
  <section class="demo card padded stack" aria-label="Demo plant">
    <div class="row">
      <div class="grow">
        <h2><label for="demo-switch">Run the demo plant live</label></h2>
        <p class="muted small">
          It writes a row into a watched folder every 5 seconds. Its simulated tags, such as FIC101.PV, go
          into this database, and would mix with real tags of the same name.
        </p>
      </div>
      <span aria-hidden="true" class="small">{{ isRunning ? 'Running' : 'Stopped' }}</span>
      <SwitchRoot id="demo-switch" class="switch" :model-value="isRunning" @update:model-value="turnDemo">
        <SwitchThumb class="thumb" />
      </SwitchRoot>
    </div>
    <TaskProgress :task="task" :label="isRunning ? 'Stopping' : 'Starting the demo plant'" />
  </section>
</template>

<style scoped>
p {
  max-width: 620px;
}
.demo :deep(.switch) {
  display: flex;
  flex: none;
  width: 42px;
  padding: 3px;
  border: 0;
  border-radius: 12px;
  background: var(--border-strong);
}
.demo :deep(.switch[data-state='checked']) {
  justify-content: flex-end;
  background: var(--primary);
}
.demo :deep(.thumb) {
  width: 18px;
  height: 18px;
  border-radius: 50%;
  background: var(--surface);
}
</style>
