<script setup lang="ts">
import { computed } from 'vue';
import TaskProgress from '../components/TaskProgress.vue';
import { useQuery } from '../host/use-query.ts';
import { demoTask as task, turnDemo } from './demo-task.ts';
import { useFolders } from './folder-list.ts';

const folders = useFolders();
const { data: isLoaded } = useQuery('demo.isLoaded', () => ({}), 'imports');
const isStopped = computed(() => isLoaded.value && folders.all?.every(({ isDemo }) => !isDemo));
</script>

<template>
  <div v-if="isStopped" class="stack">
    <div class="row">
      <p class="small muted">The demo plant stands still, so its estimates go stale.</p>
      <button type="button" class="button slim" :disabled="task.running" @click="turnDemo(true)">
        Run it live
      </button>
    </div>
    <TaskProgress :task="task" label="Starting the demo plant" />
  </div>
</template>
