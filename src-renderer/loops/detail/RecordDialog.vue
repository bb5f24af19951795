<script setup lang="ts">
import type { Input } from '../../../src-shared/api/inputs.ts';
import MessageBox from '../../components/MessageBox.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { call } from '../../host/host.ts';
import { useTask } from '../../host/use-task.ts';

type Change = Input<'loops.record'>;

const { withdrawal = undefined } = defineProps<{
  title: string;
  description: string;
  /** What the form holds. It may throw an `InputError`. */
  change: () => Change;
  /** Takes back what was saved before. */
  withdrawal?: { label: string; change: Change };
}>();
const emit = defineEmits<{ close: [] }>();
const saving = useTask();

function save(change: () => Change): void {
  void saving.run(async () => {
    await call('loops.record', change());
    emit('close');
  });
}

function withdraw(): void {
  if (withdrawal) save(() => withdrawal.change);
}
</script>

<template>
  <ModalDialog :title="title" :description="description" @close="emit('close')">
    <form class="stack" @submit.prevent="save(change)">
      <slot />
      <MessageBox v-if="saving.error" kind="error">{{ saving.error }}</MessageBox>
      <div class="row">
        <button v-if="withdrawal" type="button" class="button" @click="withdraw">
          {{ withdrawal.label }}
        </button>
        <span class="grow" />
        <button type="button" class="button" @click="emit('close')">Cancel</button>
        <button class="button primary" :disabled="saving.running">Save</button>
      </div>
    </form>
  </ModalDialog>
</template>
