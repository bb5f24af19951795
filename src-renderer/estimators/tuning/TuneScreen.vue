<script setup lang="ts">
import { computed } from 'vue';
import { versionInUse } from '../version-in-use.ts';
import { useQuery } from '../../host/use-query.ts';
import NotAvailable from '../../monitor/NotAvailable.vue';
import DeployedTuning from './DeployedTuning.vue';

const { id } = defineProps<{ id: number }>();
const { data: estimator, task, reload } = useQuery('estimators.get', () => ({ id }), 'estimators');
const inUse = computed(() => versionInUse(estimator.value));
</script>

<template>
  <DeployedTuning
    v-if="estimator && inUse"
    :estimator="estimator"
    :in-use="inUse"
    :run-key="`${id} ${estimator.versions.at(-1)?.createdAt}`"
    :reload="reload"
  />
  <NotAvailable v-else-if="task.error" title="This estimator cannot be tuned" :reason="task.error" />
</template>
