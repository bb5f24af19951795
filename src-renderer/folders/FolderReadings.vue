<script setup lang="ts">
import { computed } from 'vue';
import { describeReadings } from '../../src-shared/display/folder-text.ts';
import type { WatchedFileSummary } from '../../src-shared/sources/watching.ts';

const { files } = defineProps<{ files: WatchedFileSummary[] }>();
const lines = computed(() => describeReadings(files));
</script>

<template>
  <div v-if="lines.length > 0" class="breaks small">
    <p v-for="line in lines" :key="line">{{ line }}</p>
  </div>
</template>
