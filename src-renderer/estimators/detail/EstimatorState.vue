<script setup lang="ts">
import { computed } from 'vue';
import type { EstimatorSummary } from '../../../src-shared/estimators/estimation.ts';
import FindingCard from '../diagnostics/FindingCard.vue';
import { estimatorReading } from '../estimator-reading.ts';
import ReadingFigure from '../../monitor/ReadingFigure.vue';
import { useClock } from '../../shell/clock.ts';

const { estimator } = defineProps<{ estimator: EstimatorSummary }>();
const clock = useClock();
const reading = computed(() => estimatorReading(estimator, clock.now));
</script>

<template>
  <FindingCard :finding="reading.finding" :advice="reading.advice">
    <div v-if="reading.states.some(({ figure }) => figure)" class="figures">
      <ReadingFigure v-for="state in reading.states" :key="state.label" :reading="state" />
      <span class="age small muted">{{ reading.age }}</span>
    </div>
    <template #actions><slot name="actions" /></template>
  </FindingCard>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 36px;
  margin-top: 6px;
  padding-top: 8px;
  border-top: 1px solid var(--grid);
}
.figures :deep(strong) {
  font-size: 22px;
}
.age {
  align-self: end;
  margin-left: auto;
}
</style>
