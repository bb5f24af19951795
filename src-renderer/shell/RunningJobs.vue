<script setup lang="ts">
import { computed, shallowReactive } from 'vue';
import { useRoute } from 'vue-router';
import ProgressBar from '../components/ProgressBar.vue';
import { onHostEvent } from '../host/host.ts';
import { useQuery } from '../host/use-query.ts';

const route = useRoute();
const { data: jobs } = useQuery('jobs.running', () => ({}), 'jobs');
/** A job's own screen shows its progress already. */
const elsewhere = computed(() => jobs.value?.filter(({ screen }) => screen !== route.fullPath));
const fractions = shallowReactive(new Map<string, number>());
onHostEvent((event) => {
  if (event.type === 'progress' && jobs.value?.some(({ runId }) => runId === event.callId))
    fractions.set(event.callId, event.fraction);
});
</script>

<template>
  <RouterLink
    v-for="{ runId, label, screen, progress } in elsewhere"
    :key="runId"
    :to="screen"
    :aria-label="label"
  >
    <ProgressBar :label="label" :fraction="fractions.get(runId) ?? progress?.fraction" />
  </RouterLink>
</template>

<style scoped>
a {
  color: var(--text-muted);
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
</style>
