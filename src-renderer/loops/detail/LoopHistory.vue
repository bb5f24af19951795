<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeOnset } from '../../../src-shared/display/history.ts';
import { formatTime } from '../../../src-shared/display/text.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { LoopHistory } from '../../../src-shared/loops/performance.ts';
import XyChart from '../../charts/XyChart.vue';
import MessageBox from '../../components/MessageBox.vue';
import BeforeAndAfter from './BeforeAndAfter.vue';
import DayTable from './DayTable.vue';
import { scorePlot } from './day-figures.ts';

const FIRST_DAYS = 7;
const MORE_DAYS = 30;

const props = defineProps<{ loop: LoopSummary; history: LoopHistory | undefined; error: string | null }>();
const days = computed(() => props.history?.days ?? []);
const onset = computed(() => props.history && describeOnset(props.history, props.loop));
const listed = ref(FIRST_DAYS);

const dayRows = computed(() =>
  days.value
    .slice(-listed.value)
    .map((day) => ({ name: formatTime(day.from), day }))
    .reverse(),
);
</script>

<template>
  <section class="card padded stack" aria-label="History">
    <div>
      <h2>History</h2>
      <p class="small muted">
        Each day is judged on the loop's own data. Its score is before any overrule or weight. Days change at
        midnight UTC, and at {{ loop.repairedAt === null ? 'a repair or a retune' : `the ${loop.lastWork}` }}.
      </p>
    </div>
    <MessageBox v-if="error" kind="error">{{ error }}</MessageBox>
    <template v-if="history && days.length">
      <p v-if="onset">{{ onset }}</p>
      <BeforeAndAfter v-if="history.repair" :repair="history.repair" :loop="loop" />
      <XyChart v-if="days.length > 2" label="Plot: score by day" v-bind="scorePlot(days, loop)" />
      <DayTable label="Days" heading="From" :rows="dayRows" :loop="loop" />
      <div v-if="days.length > listed">
        <button type="button" class="button" @click="listed += MORE_DAYS">Show earlier days</button>
      </div>
    </template>
    <p v-else-if="history" class="muted">The days appear once the loop has been reviewed.</p>
  </section>
</template>
