<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useQuery } from '../host/use-query.ts';
import DeployedTuning from './DeployedTuning.vue';

const { id } = defineProps<{ id: number }>();
const { data: estimator, task, reload } = useQuery('estimators.get', () => ({ id }), 'estimators');
const inUse = computed(() =>
  estimator.value?.versions.find(({ version }) => version === estimator.value?.version),
);
</script>

<template>
  <DeployedTuning
    v-if="estimator && inUse"
    :estimator="estimator"
    :in-use="inUse"
    :run-key="`${id} ${estimator.versions.at(-1)?.createdAt}`"
    :reload="reload"
  />
  <EmptyState
    v-else-if="task.error"
    icon="question"
    title="This estimator cannot be tuned"
    :text="task.error"
  >
    <RouterLink to="/monitor" class="button">Back to the monitor</RouterLink>
  </EmptyState>
</template>
