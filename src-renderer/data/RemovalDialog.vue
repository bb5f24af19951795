<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Removal } from '../../src-shared/api/methods/maintenance.ts';
import { describeRemoval } from '../../src-shared/display/maintenance-text.ts';
import FormDialog from '../components/FormDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import type { CallOptions } from '../host/host.ts';
import { useTask } from '../host/use-task.ts';

const props = defineProps<{
  title: string;
  description: string;
  action: string;
  plan: (options: CallOptions) => Promise<Removal>;
  remove: (options: CallOptions) => Promise<void>;
}>();

const planning = useTask();
const removal = shallowRef<Removal>();
void planning.run(async (options) => (removal.value = await props.plan(options)));
</script>

<template>
  <FormDialog
    :title="title"
    :description="description"
    :action="action"
    :is-blocked="!removal"
    :submit="remove"
  >
    <section v-if="removal" class="card padded stack" aria-label="What goes">
      <h3>What goes</h3>
      <ul>
        <li v-for="line in describeRemoval(removal)" :key="line">{{ line }}</li>
      </ul>
    </section>
    <MessageBox v-if="planning.error" kind="error">{{ planning.error }}</MessageBox></FormDialog
  >
</template>

<style scoped>
section {
  gap: 4px;
}
ul {
  padding-left: 18px;
  overflow-wrap: anywhere;
}
</style>
