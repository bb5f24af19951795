<script setup lang="ts">
import type { Input } from '../../../src-shared/api/inputs.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call } from '../../host/host.ts';

type Change = Input<'loops.record'>;

defineProps<{
  title: string;
  description: string;
  /** What the form holds. It may throw an `InputError`. */
  change: () => Change;
  /** Takes back what was saved before. */
  withdrawal?: { label: string; change: Change };
}>();

const record = (change: Change): Promise<unknown> => call('loops.record', change);
</script>

<template>
  <FormDialog
    :title="title"
    :description="description"
    action="Save"
    :submit="() => record(change())"
    :withdrawal="withdrawal && { action: withdrawal.label, submit: record.bind(null, withdrawal.change) }"
    ><slot
  /></FormDialog>
</template>
