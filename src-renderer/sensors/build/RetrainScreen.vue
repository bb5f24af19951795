<script setup lang="ts">
import { computed } from 'vue';
import { useQuery } from '../../host/use-query.ts';
import NotAvailable from '../../monitor/NotAvailable.vue';
import BuildScreen from './BuildScreen.vue';

const { id, version } = defineProps<{ id: number; version: number }>();
const { data: sensor, task } = useQuery('sensors.get', () => ({ id }));
const from = computed(() => {
  const found = sensor.value?.versions.find((each) => each.version === version);
  return sensor.value && found && { ...found, recipe: { ...found.recipe, bias: sensor.value.bias } };
});
</script>

<template>
  <BuildScreen v-if="sensor && from" :sensor="sensor" :from="from" />
  <NotAvailable
    v-else-if="sensor || task.error"
    title="This version cannot be retrained"
    :reason="task.error ?? `The sensor has no version ${version}.`"
  />
</template>
