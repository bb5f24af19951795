<script setup lang="ts">
import { computed, ref } from 'vue';
import type { OutputDiagnostics } from '../../../src-shared/estimators/diagnostics.ts';
import { formatCount, formatNumber } from '../../../src-shared/display/format.ts';
import PlotCard from '../../charts/PlotCard.vue';
import { autocorrelationPlot, histogramPlot, innovationPlot } from './diagnostic-plots.ts';

const { outputs } = defineProps<{ outputs: OutputDiagnostics[] }>();
const picked = ref('');
const mostMeasured = computed(() => outputs.reduce((most, each) => (each.count > most.count ? each : most)));
const output = computed(() => outputs.find(({ name }) => name === picked.value) ?? mostMeasured.value);
const name = computed({ get: () => output.value.name, set: (chosen) => (picked.value = chosen) });
const facts = computed(() => {
  const { count, gated, mean, deviation } = output.value;
  return [
    formatCount(count, 'measurement'),
    count > 1 &&
      `mean ${formatNumber(mean, 2)} and deviation ${formatNumber(deviation, 3)}, where 0 and 1 are right`,
    gated > 0 && `${gated} left out by the gate`,
  ]
    .filter(Boolean)
    .join(' · ');
});
const missing = computed(() => `${name.value} has too few measurements.`);
</script>

<template>
  <div class="stack">
    <div class="choice row">
      <label class="row">
        Innovations of
        <select v-model="name" class="input">
          <option v-for="each in outputs" :key="each.name" :value="each.name">{{ each.name }}</option>
        </select>
      </label>
      <span class="small muted">{{ facts }}</span>
    </div>
    <div class="plots">
      <PlotCard
        class="wide"
        title="Innovations"
        guide="Each measurement less its prediction, in the deviations that the filter expected. They should scatter evenly about 0."
        :plot="innovationPlot(output)"
        :missing="missing"
      />
      <PlotCard
        title="Autocorrelation"
        guide="Bars well past the bounds show a pattern that the model misses."
        :plot="autocorrelationPlot(output)"
        :missing="missing"
      />
      <PlotCard
        title="Histogram"
        guide="Wider than the curve is overconfident; narrower is too cautious."
        :plot="histogramPlot(output)"
        :missing="missing"
      />
    </div>
  </div>
</template>

<style scoped>
label {
  flex: none;
  font-weight: 600;
}
select {
  max-width: 240px;
}
.plots {
  display: flex;
  flex-wrap: wrap;
  gap: 14px;
}
.plots > * {
  flex: 1 1 250px;
}
.plots > .wide {
  flex: 2 1 460px;
}
.choice {
  flex-wrap: wrap;
  row-gap: 2px;
}
</style>
