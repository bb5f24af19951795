<script setup lang="ts">
import type { CallOptions } from '../host/host.ts';
import { useTask } from '../host/use-task.ts';
import ModalDialog from './ModalDialog.vue';
import TaskProgress from './TaskProgress.vue';

const props = defineProps<{
  title: string;
  description: string;
  action: string;
  width?: number;
  isBlocked?: boolean;
  /** If it throws, the dialog shows why and stays open. */
  submit: (options: CallOptions) => Promise<unknown>;
}>();
const emit = defineEmits<{ close: [] }>();
const task = useTask();

function confirm(): void {
  if (task.running) return;
  void task.run(async (options) => {
    await props.submit(options);
    emit('close');
  });
}
</script>

<template>
  <ModalDialog :title="title" :description="description" :width="width" @close="emit('close')">
    <form class="stack" @submit.prevent="confirm">
      <slot />
      <TaskProgress :task="task" label="Working" />
      <div v-show="!task.running" class="row">
        <span class="grow small muted"><slot name="note" /></span>
        <button type="button" class="button" @click="emit('close')">Cancel</button>
        <button class="button primary" :disabled="isBlocked">{{ action }}</button>
      </div>
    </form>
  </ModalDialog>
</template>
