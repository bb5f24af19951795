<script setup lang="ts">
import { computed, shallowReactive, watch } from 'vue';
import { useRoute } from 'vue-router';
import ProgressBar from '../components/ProgressBar.vue';
import { call, onHostEvent } from '../host/host.ts';
import { useQuery } from '../host/use-query.ts';
import { useNotices } from './notices.ts';

const route = useRoute();
const notices = useNotices();
const { data: jobs } = useQuery('jobs.running', () => ({}), 'jobs');
/** A job's own screen shows its progress already. */
const elsewhere = computed(() => jobs.value?.filter(({ screen }) => screen !== route.fullPath));
const fractions = shallowReactive(new Map<string, number>());
onHostEvent((event) => {
  if (event.type === 'progress' && jobs.value?.some(({ runId }) => runId === event.callId))
    fractions.set(event.callId, event.fraction);
});

async function announceEnd(key: string, runId: string): Promise<void> {
  const found = await call('jobs.get', { key, known: runId }).catch(() => null);
  if (found?.run.runId !== runId || found.run.screen === route.fullPath) return;
  const { state, screen, label, error } = found.run;
  if (state === 'done') notices.pointTo(screen, `${label} has finished.`, false);
  if (state === 'failed') notices.pointTo(screen, `${label} has failed. ${error}`, true);
}

watch(jobs, (running, before = []) => {
  for (const { key, runId } of before)
    if (!running?.some((job) => job.runId === runId)) void announceEnd(key, runId);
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
