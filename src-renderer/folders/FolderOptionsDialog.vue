<script setup lang="ts">
import { ref } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useTask } from '../host/use-task.ts';
import ReadOptionsFields from '../import/ReadOptionsFields.vue';

const props = defineProps<{
  title: string;
  action: string;
  initial: ReadOptions;
  save: (options: ReadOptions) => Promise<unknown>;
}>();
const emit = defineEmits<{ close: [] }>();
const options = ref({ ...props.initial });
const task = useTask();

async function submit(): Promise<void> {
  await task.run(() => props.save(options.value));
  if (!task.error) emit('close');
}
</script>

<template>
  <ModalDialog
    :title="title"
    description="How to read this folder's files where they do not say themselves. A change applies to files that failed, and to new and growing ones."
    :width="600"
    @close="emit('close')"
  >
    <form class="stack" @submit.prevent="submit">
      <ReadOptionsFields v-model="options" open-zone="Automatic" />
      <p class="small muted">
        What you leave open is taken from the choices remembered for a file's layout. Failing that, the time
        zone is this computer's.
      </p>
      <slot />
      <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
      <div class="actions row">
        <button type="button" class="button" @click="emit('close')">Cancel</button>
        <button type="submit" class="button primary" :disabled="task.running">{{ action }}</button>
      </div>
    </form>
  </ModalDialog>
</template>

<style scoped>
.actions {
  justify-content: flex-end;
  margin-top: 6px;
}
</style>
