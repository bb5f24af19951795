<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from './FormDialog.vue';
import { ask, type CallOptions } from '../host/host.ts';
import ConditionField from '../loops/settings/ConditionField.vue';

/** `description` says what the condition does. */
defineProps<{ description: string }>();
const condition = defineModel<string>({ required: true });
/** Null while the dialog is closed. */
const typed = ref<string | null>(null);

async function apply(options: CallOptions): Promise<void> {
  const text = typed.value?.trim() ?? '';
  if (text) await ask('conditions.try', { condition: text }, options);
  condition.value = text;
}
</script>

<template>
  <section class="card padded row" aria-label="Running condition">
    <p class="grow">
      <strong>Runs when</strong>
      <code v-if="condition">{{ condition }}</code>
      <span v-else class="muted">Always. With a condition, shutdowns are left out and get no estimate.</span>
    </p>
    <button type="button" class="button" @click="typed = condition">
      {{ condition ? 'Change condition' : 'Set a condition' }}
    </button>
    <FormDialog
      v-if="typed !== null"
      title="Running condition"
      :description="description"
      action="Apply"
      :width="640"
      :submit="apply"
      @close="typed = null"
    >
      <ConditionField v-model="typed" :settling-seconds="0" />
    </FormDialog>
  </section>
</template>

<style scoped>
section.card {
  gap: 12px;
  padding-block: 10px;
  font-size: 13px;
}
strong {
  margin-right: 10px;
}
code {
  overflow-wrap: anywhere;
}
</style>
