<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../src-shared/display/text.ts';
import type { EstimatorSummary } from '../../src-shared/estimators/estimation.ts';
import { screenOf } from '../shell/screen-of.ts';
import MonitorTile from '../monitor/MonitorTile.vue';
import { useClock } from '../shell/clock.ts';
import { estimatorReading } from './estimator-reading.ts';

const MOST_OTHERS = 4;

const { estimator } = defineProps<{ estimator: EstimatorSummary }>();
const clock = useClock();
const reading = computed(() => estimatorReading(estimator, clock.now));
const others = computed(() => {
  const { states, lead } = reading.value;
  const texts = states.flatMap(({ label, figure, unit }, index) =>
    figure && index !== lead
      ? [`${label} ${figure.isDoubtful ? '≈ ' : ''}${withUnit(figure.value, unit)}`]
      : [],
  );
  const more = texts.length - MOST_OTHERS;
  return [...texts.slice(0, MOST_OTHERS), ...(more > 0 ? [`${more} more`] : [])].join(' · ');
});
</script>

<template>
  <MonitorTile
    :name="estimator.name"
    :to="screenOf('estimator', estimator.id)"
    :reading="reading.states[reading.lead]"
    :unacknowledged="estimator.unacknowledged"
  >
    <p class="breaks small muted">{{ others }}</p>
    <p v-for="warning in estimator.warnings" :key="warning" class="breaks small">
      <strong>Warning:</strong> {{ warning }}
    </p>
  </MonitorTile>
</template>
