<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useQuery } from '../host/use-query.ts';
import ModelScreen from './ModelScreen.vue';

const { id } = defineProps<{ id: number }>();
const { data: estimator, task } = useQuery('estimators.get', () => ({ id }));
const from = computed(() =>
  estimator.value?.versions.find(({ version }) => version === estimator.value?.version),
);
</script>

<template>
  <ModelScreen v-if="from" :estimator="estimator" :from="from" />
  <EmptyState
    v-else-if="task.error"
    icon="question"
    title="This estimator cannot be edited"
    :text="task.error"
  >
    <RouterLink to="/monitor" class="button">Back to the monitor</RouterLink>
  </EmptyState>
</template>
