<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../../src-shared/display/text.ts';
import { formatNumber } from '../../../src-shared/display/format.ts';
import type { SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import ReadingFigure from '../../monitor/ReadingFigure.vue';
import StateBadge from '../../monitor/StateBadge.vue';
import { sensorReading } from '../sensor-reading.ts';
import { describeLastLab } from '../sensor-text.ts';
import { useClock } from '../../shell/clock.ts';

const { sensor } = defineProps<{ sensor: SensorSummary }>();
const clock = useClock();
const reading = computed(() => sensorReading(sensor, clock.now));
const facts = computed(() => {
  const bias = sensor.latest?.bias ?? null;
  return [
    reading.value.age,
    bias !== null && `Bias ${withUnit(formatNumber(bias, 2), sensor.unit)}`,
    describeLastLab(sensor),
  ]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <section class="state card edged padded row" :class="{ abnormal: reading.isAbnormal }" aria-label="State">
    <ReadingFigure class="figure" :reading="reading" />
    <div class="words grow stack">
      <div><StateBadge :reading="reading" /></div>
      <h2 aria-live="polite">{{ reading.sentence }}</h2>
      <p class="small muted">{{ facts }}</p>
    </div>
  </section>
</template>

<style scoped>
.state {
  flex-wrap: wrap;
  gap: 8px 20px;
}
.figure {
  min-width: 150px;
}
.words {
  gap: 4px;
  padding-left: 20px;
  border-left: 1px solid var(--border);
  overflow-wrap: anywhere;
}
@media (width < 1160px) {
  .words {
    flex-basis: 100%;
    padding-left: 0;
    border-left: 0;
  }
}
h2 {
  font-size: 16px;
}
</style>
