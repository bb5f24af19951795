<script setup lang="ts">
import { computed } from 'vue';
import { describeRepair } from '../../../src-shared/display/history.ts';
import { capitalise } from '../../../src-shared/display/text.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { RepairComparison } from '../../../src-shared/loops/performance.ts';
import DayTable from './DayTable.vue';

const { repair } = defineProps<{ repair: RepairComparison; loop: LoopSummary }>();
const rows = computed(() => {
  const { before, after } = repair;
  return [before && { name: 'Before', day: before }, after && { name: 'After', day: after }].filter(
    (row) => !!row,
  );
});
</script>

<template>
  <h3>{{ describeRepair(repair, loop) }}</h3>
  <DayTable
    :label="`Before and after the ${loop.lastWork}`"
    :heading="capitalise(loop.lastWork)"
    :rows="rows"
    :loop="loop"
  />
</template>
