<script setup lang="ts">
import { computed } from 'vue';
import { describeRepair } from '../../../src-shared/display/history.ts';
import { capitalise } from '../../../src-shared/display/text.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { RepairComparison } from '../../../src-shared/loops/performance.ts';
import type { Work } from '../../../src-shared/loops/records.ts';
import DayTable from './DayTable.vue';

const { repair } = defineProps<{ repair: RepairComparison; loop: LoopSummary; work: Work }>();
const rows = computed(() => {
  const { before, after } = repair;
  return [before && { name: 'Before', day: before }, after && { name: 'After', day: after }].filter(
    (row) => !!row,
  );
});
</script>

<template>
  <h3>{{ describeRepair(repair, loop, work) }}</h3>
  <DayTable :label="`Before and after the ${work}`" :heading="capitalise(work)" :rows="rows" :loop="loop" />
</template>
