<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useQuery } from '../host/use-query.ts';
import BuildScreen from './BuildScreen.vue';

const { id, version } = defineProps<{ id: number; version: number }>();
const { data: sensor, task } = useQuery('sensors.get', () => ({ id }));
const from = computed(() => sensor.value?.versions.find((each) => each.version === version));
</script>

<template>
  <BuildScreen v-if="sensor && from" :sensor="sensor" :from="from" />
  <EmptyState
    v-else-if="sensor || task.error"
    icon="question"
    title="This version cannot be retrained"
    :text="task.error ?? `The sensor has no version ${version}.`"
  >
    <RouterLink to="/monitor" class="button">Back to the monitor</RouterLink>
  </EmptyState>
</template>
