<script setup lang="ts">
import { computed } from 'vue';
import { versionInUse } from '../version-in-use.ts';
import { useQuery } from '../../host/use-query.ts';
import NotAvailable from '../../monitor/NotAvailable.vue';
import ModelScreen from './ModelScreen.vue';

const { id } = defineProps<{ id: number }>();
const { data: estimator, task } = useQuery('estimators.get', () => ({ id }));
const from = computed(() => versionInUse(estimator.value));
</script>

<template>
  <ModelScreen v-if="from" :estimator="estimator" :from="from" />
  <NotAvailable v-else-if="task.error" title="This estimator cannot be edited" :reason="task.error" />
</template>
