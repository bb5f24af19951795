<script setup lang="ts">
import { computed, ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { call, type CallOptions } from '../host/host.ts';

const { method, id, version, inUse, isCandidate } = defineProps<{
  method: 'sensors.useVersion' | 'estimators.useVersion';
  id: number;
  version: number;
  inUse: number;
  isCandidate?: boolean;
}>();
const isAsking = ref(false);
const action = computed(() => (isCandidate ? 'Promote' : version < inUse ? 'Roll back' : 'Switch'));

async function use(options: CallOptions): Promise<void> {
  await call(method, { id, version }, options);
}
</script>

<template>
  <button type="button" class="button slim" @click="isAsking = true">{{ action }}</button>
  <FormDialog
    v-if="isAsking"
    :title="`${action} ${isCandidate ? '' : 'to '}version ${version}?`"
    :description="`It takes over the estimates. Version ${inUse} is kept, and you can return to it.`"
    :action="action"
    :submit="use"
    @close="isAsking = false"
  />
</template>
