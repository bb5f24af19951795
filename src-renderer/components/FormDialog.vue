<script setup lang="ts">
import type { CallOptions } from '../host/host.ts';
import { useAction } from '../host/use-action.ts';
import ModalDialog from './ModalDialog.vue';
import TaskProgress from './TaskProgress.vue';

/** If it throws, the dialog shows why and stays open. */
type Submit = (options: CallOptions) => Promise<unknown>;

defineProps<{
  title: string;
  description: string;
  action: string;
  width?: number;
  isBlocked?: boolean;
  submit: Submit;
  /** Takes back what was saved before. */
  withdrawal?: { action: string; submit: Submit };
}>();
const emit = defineEmits<{ close: [] }>();
const task = useAction();

function confirm(submit: Submit): void {
  void task.run(async (options) => {
    await submit(options);
    emit('close');
  });
}
</script>

<template>
  <ModalDialog :title="title" :description="description" :width="width" :task="task" @close="emit('close')">
    <form class="stack" @submit.prevent="confirm(submit)">
      <slot />
      <TaskProgress :task="task" label="Working" />
      <div v-show="!task.running" class="row">
        <button v-if="withdrawal" type="button" class="button" @click="confirm(withdrawal.submit)">
          {{ withdrawal.action }}
        </button>
        <span class="grow small muted"><slot name="note" /></span>
        <button type="button" class="button" @click="emit('close')">Cancel</button>
        <button class="button primary" :disabled="isBlocked">{{ action }}</button>
      </div>
    </form>
  </ModalDialog>
</template>
