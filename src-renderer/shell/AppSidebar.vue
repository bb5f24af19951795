<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import type { Progress } from '../../src-shared/api/bridge.ts';
import AppIcon from '../components/AppIcon.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { connected, onHostEvent } from '../host/host.ts';
import { demoLoading } from '../import/demo-loading.ts';
import ImportButton from '../import/ImportButton.vue';
import UnacknowledgedCount from '../events/UnacknowledgedCount.vue';
import DataAge from './DataAge.vue';
import logo from './logo.svg';
import { useNotices } from './notices.ts';
import RunningJobs from './RunningJobs.vue';
import { SECTIONS } from './router.ts';
import { useTheme } from './theme.ts';

const route = useRoute();
const theme = useTheme();
const review = shallowRef<Progress | null>(null);
const importing = shallowRef<Progress | null>(null);
onHostEvent((event) => {
  if (event.type === 'importing') importing.value = event.progress;
  if (event.type === 'reviewing') review.value = event.progress;
});
watch(connected, () => (review.value = importing.value = null));
watch(
  () => demoLoading.error,
  (error) => error && useNotices().fail(error),
);
</script>

<template>
  <header class="sidebar stack">
    <div class="brand row"><img :src="logo" alt="" width="26" height="26" />Sightglass</div>
    <nav aria-label="Screens" class="grow">
      <RouterLink
        v-for="{ path, label, icon } in SECTIONS"
        :key="path"
        :to="path"
        class="row"
        :class="{ current: route.path.startsWith(path) }"
      >
        <AppIcon :name="icon" />{{ label }}
        <UnacknowledgedCount v-if="path === '/home'" />
      </RouterLink>
    </nav>
    <ProgressBar v-if="importing" :label="importing.message" :fraction="importing.fraction" />
    <ProgressBar v-if="review" label="Reviewing loops" :fraction="review.fraction" />
    <RunningJobs />
    <ProgressBar
      v-if="demoLoading.running"
      label="Loading the demo plant"
      :fraction="demoLoading.progress?.fraction"
    />
    <DataAge />
    <ImportButton />
    <select v-model="theme.choice" class="input" aria-label="Theme">
      <option value="system">System theme</option>
      <option value="light">Light theme</option>
      <option value="dark">Dark theme</option>
    </select>
  </header>
</template>

<style scoped>
.sidebar {
  flex: none;
  width: 188px;
  padding: 18px 12px 20px;
  border-right: 1px solid var(--border);
  background: var(--sidebar);
}
.brand {
  height: 32px;
  margin: 0 6px 10px;
  font-size: 16px;
  font-weight: 650;
}
nav a {
  gap: 10px;
  margin-bottom: 2px;
  padding: 8px 10px;
  border-radius: 6px;
  color: var(--text-muted);
  font-weight: 500;
  text-decoration: none;
  white-space: nowrap;
}
nav a:hover {
  color: var(--text);
}
nav a.current {
  background: var(--surface);
  color: var(--text);
  font-weight: 600;
}
select {
  border-color: var(--border);
  background: var(--sidebar);
  color: var(--text-muted);
}
</style>
